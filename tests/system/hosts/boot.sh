#!/usr/bin/env bash
# A fresh host with sshd and sudo, which runs until it is killed. base.sh explains the arguments.
# shellcheck source=tests/system/agent-daemons/base.sh
source "$(dirname "$0")/../agent-daemons/base.sh"

hostname "$HOST_NAME"
echo "127.0.0.1 localhost $HOST_NAME" >/etc/hosts
: >/etc/resolv.conf
printf 'Defaults env_reset,use_pty,secure_path="%s"\n%%irdb-alice,root ALL=(ALL) NOPASSWD: ALL\n' \
  "/usr/local/bin:$PATH" >/etc/sudoers
chmod 440 /etc/sudoers

# The machine that runs the test may have an agent, or another Node.
rm -rf /etc/irdb-agent /etc/systemd/system/{,*.wants/}irdb-agent.service*
if id irdb-agent &>/dev/null; then userdel --force irdb-agent; fi
for folder in /usr/local /root /tmp; do mount -t tmpfs -o mode=755 empty "$folder"; done
mkdir /usr/local/bin
chmod 1777 /tmp

logger --priority auth.info 'The host has booted.'
until [[ -e /var/log/auth.log && -e /run/sshd.pid ]]; do sleep 0.05; done

if [[ $HOST_LOGGER == journald ]]; then
  printf '[Journal]\nReadKMsg=no\nAudit=\nRateLimitBurst=0\nForwardToWall=no\n' >/etc/systemd/journald.conf
  echo 0123456789abcdef0123456789abcdef >/etc/machine-id
  mkdir -p /run/systemd/journal
  /lib/systemd/systemd-journald &
  until [[ -n $(journalctl --quiet --lines=1) ]]; do
    kill -0 $!
    sleep 0.05
  done
  ln -sf /run/systemd/journal/dev-log /dev/log
fi
echo Booted.
run_until_a_daemon_ends
