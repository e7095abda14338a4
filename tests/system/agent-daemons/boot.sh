#!/usr/bin/env bash
# Turns new mount, process and network namespaces into a small server, and runs until it is killed.
# Usage: boot.sh ROOT..., where each ROOT holds unpacked packages. The working directory has `authorized_keys`,
# and the folder `log`, which becomes /var/log. Nothing else of the host's is written to.
set -euo pipefail
here=$(dirname "$0")
export PATH=/usr/sbin:/usr/bin:/sbin:/bin

mkdir stage
mount -t tmpfs -o mode=755 stage stage
mkdir -p stage/{etc,work,usr/lib,dev,run/sshd,var/{log,lib/{nginx,postfix}}}

# The daemons have their paths compiled in, so the packages are laid over /usr. Their /lib belongs there too.
layers=stage/usr
for root; do
  layers+=:$root/usr
  if [[ -d $root/lib ]]; then cp -a "$root/lib/." stage/usr/lib; fi
done
cp -r "$here/etc/." stage/etc
cp authorized_keys stage/etc/ssh
chmod -R u=rwX,go=rX stage/etc
mount -t overlay -o "lowerdir=$layers:/usr" usr /usr
mount -t overlay -o lowerdir=/etc,upperdir=stage/etc,workdir=stage/work etc /etc

# A /dev of its own, for the sake of /dev/log.
for device in null zero random urandom; do
  touch "stage/dev/$device"
  mount --bind "/dev/$device" "stage/dev/$device"
done
mkdir log/nginx
mount --bind log stage/var/log
ln -s /run stage/var/run
for folder in dev run var; do mount --no-mtab --no-canonicalize --rbind "stage/$folder" "/$folder"; done

for user in sshd postfix dovecot dovenull Debian-exim; do
  id "$user" &>/dev/null || useradd --system "$user"
done
getent group postdrop >/dev/null || groupadd --system postdrop
useradd --create-home --home-dir /var/lib/irdb-alice irdb-alice
echo 'irdb-alice:right' | chpasswd --crypt-method SHA512
ssh-keygen -q -t ed25519 -N '' -f /run/host-key
mkdir -p /var/spool/postfix/{pid,private,public,incoming}
chown postfix /var/lib/postfix /var/spool/postfix/{private,public,incoming}
install -d -o Debian-exim /var/log/exim4 /var/spool/exim4

rsyslogd -n &
until [[ -S /dev/log ]]; do
  kill -0 $!
  sleep 0.05
done
/usr/sbin/sshd -D &
dovecot -F &
/usr/lib/postfix/sbin/master &
exim4 -bdf &
nginx &

# A daemon that ends takes the server down, so that the test fails at once.
wait -n
echo 'A daemon has ended.' >&2
cat /var/log/*.log >&2
exit 1
