#!/usr/bin/env bash
# A small server with SSH, mail and web, which runs until it is killed. base.sh explains the arguments.
# shellcheck source=tests/system/agent-daemons/base.sh
source "$(dirname "$0")/base.sh"

for user in postfix dovecot dovenull Debian-exim; do
  id "$user" &>/dev/null || useradd --system "$user"
done
getent group postdrop >/dev/null || groupadd --system postdrop
mkdir -p /var/log/nginx /var/lib/{nginx,postfix} /var/spool/postfix/{pid,private,public,incoming}
chown postfix /var/lib/postfix /var/spool/postfix/{private,public,incoming}
install -d -o Debian-exim /var/log/exim4 /var/spool/exim4

dovecot -F &
/usr/lib/postfix/sbin/master &
exim4 -bdf &
nginx &
run_until_a_daemon_ends
