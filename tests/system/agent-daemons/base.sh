# shellcheck shell=bash
# The start of a boot script: turns new mount, process and network namespaces into a small system with rsyslog and sshd.
# Each argument is a folder of unpacked packages. The working directory has `authorized_keys`, and the folder `log`,
# which becomes /var/log. Whatever else is written to /usr, /etc, /var, /run or /dev stays in memory.
set -euo pipefail
export PATH=/usr/sbin:/usr/bin:/sbin:/bin

mkdir stage
mount -t tmpfs -o mode=755 stage stage
mkdir -p stage/{etc,usr/lib,work/{etc,usr},dev/pts,run/sshd,var/{log,lib}}

# The daemons have their paths compiled in, so the packages are laid over /usr. Their /lib belongs there too.
layers=''
for root; do
  layers+=$root/usr:
  if [[ -d $root/lib ]]; then cp -a "$root/lib/." stage/usr/lib; fi
done
cp -r "$(dirname "${BASH_SOURCE[0]}")/etc/." stage/etc
cp authorized_keys stage/etc/ssh
chmod -R u=rwX,go=rX stage/etc
mount -t overlay -o "lowerdir=$layers/usr,upperdir=stage/usr,workdir=stage/work/usr" usr /usr
mount -t overlay -o lowerdir=/etc,upperdir=stage/etc,workdir=stage/work/etc etc /etc

# A /dev of its own, for the sake of /dev/log.
for device in null zero random urandom tty; do
  touch "stage/dev/$device"
  mount --bind "/dev/$device" "stage/dev/$device"
done
mount -t devpts -o newinstance,ptmxmode=666 devpts stage/dev/pts
ln -s pts/ptmx stage/dev/ptmx
ln -s /proc/self/fd stage/dev/fd
ln -s fd/0 stage/dev/stdin
mount --bind log stage/var/log
ln -s /run stage/var/run
for folder in dev run var; do mount --no-mtab --no-canonicalize --rbind "stage/$folder" "/$folder"; done

id sshd &>/dev/null || useradd --system sshd
useradd --create-home --home-dir /var/lib/irdb-alice irdb-alice
echo 'irdb-alice:right' | chpasswd --crypt-method SHA512
ssh-keygen -q -t ed25519 -N '' -f /run/host-key

rsyslogd -n &
until [[ -S /dev/log ]]; do
  kill -0 $!
  sleep 0.05
done
/usr/sbin/sshd -D &

# A daemon that ends takes the system down, so that the test fails at once.
run_until_a_daemon_ends() {
  wait -n || true
  echo 'A daemon has ended.' >&2
  cat /var/log/*.log >&2
  exit 1
}
