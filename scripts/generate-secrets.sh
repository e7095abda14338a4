#!/bin/sh
# Writes the secrets that docker-compose.yml needs to the .env beside it, or to the file given.
set -eu

file=${1:-$(dirname "$0")/../.env}
if [ -e "$file" ] || [ -L "$file" ]; then
  echo "$file exists, and was left as it is. New secrets would not fit the database that has the old ones." >&2
  exit 1
fi

# 160 random bits as 32 of A-Z2-7, which needs no quoting in a URL or a shell.
random() {
  od -An -v -N32 -tu1 /dev/urandom | awk '
    { for (i = 1; i <= NF; i++) text = text substr("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", $i % 32 + 1, 1) }
    END { if (length(text) != 32) exit 1; print text }'
}

settings='# The name under which IRDB is reached. See docs/guides/deployment.md.
IRDB_SITE=localhost

# Keep a copy of these with your backups.'
for start in POSTGRES_PASSWORD= REDIS_PASSWORD= ENCRYPTION_KEY= AUTH_SECRET= INTERNAL_JOB_TOKEN= \
  UI_SERVICE_TOKEN=irdb_svc_ BOOTSTRAP_ADMIN_TOKEN=irdb_adm_ LOCAL_ADMIN_PASSWORD=; do
  settings="$settings
$start$(random)"
done

umask 077
# Refuses a file that has appeared since the check above.
set -C
printf '%s\n' "$settings" >"$file"
echo "Wrote $file. Set IRDB_SITE there. The console's user is admin, and its password is LOCAL_ADMIN_PASSWORD."
