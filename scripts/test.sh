#!/bin/sh
# Builds what the chosen tests need, and runs Vitest and then Playwright's daily flows.
# A filter runs the test files whose path matches it, in either, and so also the slow files and the browser tours.
# Options are Vitest's, and leave Playwright out.
set -eu
cd "$(dirname "$0")/.."

if [ $# = 0 ]; then
  sh scripts/setup.sh
  vitest run --exclude '**/*.slow.test.ts'
  exec playwright test --config apps/ui --project daily
fi

mode=run has_options=false matches_a_spec=false
for argument; do
  case $argument in
    -w | --watch) mode=watch has_options=true ;;
    -*) has_options=true ;;
  esac
  for spec in apps/ui/e2e/*.spec.ts; do
    case $spec in *"$argument"*) matches_a_spec=true ;; esac
  done
done

if $matches_a_spec && ! $has_options; then
  sh scripts/setup.sh
  vitest run --passWithNoTests "$@"
  exec playwright test --config apps/ui "$@"
fi

# A test gets its workspace built, with those that it depends on, but not the console or the `irdb` command.
# One that uses an Installation gets everything, and so does one outside the workspaces.
sh scripts/setup.sh --install-only
listing=$(vitest list --filesOnly "$@")
filters='' needs_everything=false
while IFS= read -r file; do
  case $file in
    '') ;;
    apps/* | packages/*)
      if grep -qE '\bInstallation\b|\binstallation\(\)|IRDB_BINARY' "$file"; then needs_everything=true; fi
      filters="$filters --filter={./$(echo "$file" | cut -d/ -f1,2)}..."
      # The API serves the agent.
      case $file in apps/api/*) filters="$filters --filter=@irdb/agent" ;; esac
      ;;
    *) needs_everything=true ;;
  esac
done <<EOF
$(echo "$listing" | sed -n 's/^\[[^]]*\] //p')
EOF

if $needs_everything; then
  sh scripts/setup.sh
else
  # shellcheck disable=SC2086 # Each filter is a word of its own.
  [ -z "$filters" ] || sh scripts/setup.sh $filters '--filter=!@irdb/ui' '--filter=!@irdb/cli'
  export IRDB_TEST_WITHOUT_BUNDLE=1
fi
exec vitest "$mode" "$@"
