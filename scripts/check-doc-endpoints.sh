#!/bin/sh
# Fails when README.md or the pages under docs/ mention an endpoint that docs/openapi.yaml lacks, or leave out
# a path that it has. Takes the root of the tree to check, which is this repository unless given.
set -eu
scripts=$(dirname "$0")
exec "$scripts/../node_modules/.bin/tsx" "$scripts/doc-endpoints/check.ts" "$@"
