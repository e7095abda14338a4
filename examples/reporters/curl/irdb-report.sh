#!/bin/sh
# Reports one address to IRDB, and prints the receipt. See docs/guides/reporters.md.
set -eu
export LC_ALL=C

fail() {
  printf 'irdb-report: %s\n' "$1" >&2
  exit 2
}

case $# in 1 | 2) ;; *) fail 'usage: irdb-report.sh ADDRESS [CATEGORY]' ;; esac
address=$1
category=${2:-brute_force}

# None of these characters means anything in JSON or in a header. IRDB checks the rest.
case $address in '' | *[!0-9A-Fa-f.:]*) fail 'the first argument must be an IP address' ;; esac
case $category in *[!A-Za-z0-9_.:-]*) fail 'a category has only letters, digits and _.:-' ;; esac
case ${IRDB_URL:-} in http://?* | https://?*) ;; *) fail 'set IRDB_URL, such as https://irdb.example.com' ;; esac
case ${IRDB_TOKEN:-} in '' | *[!A-Za-z0-9_]*) fail 'set IRDB_TOKEN to a reporter token' ;; esac

# One key for all tries: a report whose reply was lost is counted once.
key=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
body=$(printf '{"ip":"%s","category":"%s"}' "$address" "$category")

for pause in 1 2 4 none; do
  # The token goes through standard input, since `ps` shows arguments to every user.
  reply=$(
    curl --disable --silent --show-error --globoff --max-time 10 --write-out '\n%{http_code}' \
      --header @- --header 'Content-Type: application/json' --header "Idempotency-Key: $key" \
      --data "$body" "${IRDB_URL%/}/api/v1/report" <<HEADER
Authorization: Bearer $IRDB_TOKEN
HEADER
  ) || true
  status=${reply##*[!0-9]}
  answer=${reply%?"$status"}
  case $status in
    202) printf '%s\n' "$answer" && exit 0 ;;
    000 | 429 | 5??) [ "$pause" = none ] || sleep "$pause" ;;
    *) break ;;
  esac
done
printf 'irdb-report: not acknowledged, status %s %s\n' "$status" "$answer" >&2
exit 1
