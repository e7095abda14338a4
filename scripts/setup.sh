#!/bin/sh
# Installs and builds whatever is missing or out of date. It is shell because it runs before any
# dependency exists.
#
#   setup.sh                            builds everything
#   setup.sh [TASK...] [OPTION...]      is passed to `turbo run`; the task is `build` unless one comes first
#   setup.sh --install-only             builds nothing
set -eu
cd "$(dirname "$0")/.."

export TURBO_TELEMETRY_DISABLED=1 NEXT_TELEMETRY_DISABLED=1 CHECKPOINT_DISABLE=1 DO_NOT_TRACK=1

installed=node_modules/.irdb-lockfile-sum
wanted=$(cksum <package-lock.json)
if [ "$(cat "$installed" 2>/dev/null)" != "$wanted" ]; then
  echo 'Installing dependencies…' >&2
  # npm hands its own flags down to scripts: those of `npm pack --dry-run`, say, or of a global install.
  npm ci --include=dev --include=optional --no-global --no-dry-run --no-install-links --loglevel=error >&2
  echo "$wanted" >"$installed"
fi

case ${1-} in
  '') set -- build bundle ;;
  --install-only) exit 0 ;;
  -*) set -- build "$@" ;;
esac

log=node_modules/.irdb-build.log
echo 'Building what has changed…' >&2
if ! node_modules/.bin/turbo run --output-logs=errors-only "$@" >"$log" 2>&1; then
  cat "$log" >&2
  exit 1
fi
