#!/bin/sh
# Installs irdb-agent, which reports this host's attackers to IRDB and drops those of every other host.
# The braces keep a download that was cut short from running at all, and keep children from reading the rest of it.
{
  set -eu
  umask 022

  # IRDB fills this in as it serves the script.
  checksum=@AGENT_SHA256@
  program=/usr/local/bin/irdb-agent
  usage='Usage: install.sh URL [CODE] [--name NAME] [--allow-ssh | --no-allow-ssh] [--dry-run]
       install.sh [URL] --uninstall [--keep-packages] [--dry-run]'
  PATH=$PATH:/usr/local/sbin:/usr/sbin:/sbin

  say() { printf '%s\n' "$@" >&2; }
  fail() { say "error: $*"; exit 1; }
  misuse() { say "$usage"; exit 2; }
  has() { command -v "$1" >/dev/null 2>&1; }
  as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

  # The service runs as root, so a Node in someone's home won't do. Nor will a snap, whose path changes.
  find_node() {
    for node in /usr/local/bin/node /usr/bin/node "$(command -v node || true)"; do
      case $(readlink -f "$node" 2>/dev/null) in '' | /home/* | */snap) continue ;; esac
      if "$node" -e 'process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)' 2>/dev/null; then return 0; fi
    done
    return 1
  }

  download_agent() {
    from=$url/api/v1/hosts/irdb-agent agent=$work/irdb-agent.cjs
    if has curl; then
      curl -fsSL --connect-timeout 20 -o "$agent" "$from" || fail 'The agent could not be downloaded.'
    else
      wget -q --timeout 20 --tries 2 -O "$agent" "$from" || fail 'The agent could not be downloaded with wget.'
    fi
    [ "$(sha256sum <"$agent")" = "$checksum  -" ] ||
      fail 'The downloaded agent has the wrong checksum, so nothing was changed. Run the line again.'
  }

  # A server that has just booted is often updating itself. apt can wait for only one of its three locks.
  apt_get() {
    waited=0
    until as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 \
      apt-get -q -y --no-install-recommends "$@" >"$work/apt.log" 2>&1; do
      if ! grep -q 'Could not get lock' "$work/apt.log" || [ "$waited" -ge 600 ]; then
        tail -n 20 "$work/apt.log" >&2
        return 1
      fi
      [ "$waited" -gt 0 ] || say 'Another program is using apt. Waiting for it, for up to ten minutes.'
      sleep 3
      waited=$((waited + 3))
    done
  }

  install_packages() {
    say "Installing $*."
    apt_get update || say 'warning: apt could not update all its lists. Going on with those that it has.'
    if [ "$1" = nodejs ]; then
      offered=$(LC_ALL=C apt-cache policy nodejs | sed -n 's/^ *Candidate: \([0-9]*:\)\{0,1\}\([0-9]*\).*/\2/p')
      [ "${offered:-0}" -ge 18 ] ||
        fail "The agent needs Node 18 or later, and apt offers ${offered:-none}. Install it, and run the line again."
    fi
    apt_get --simulate --no-remove install "$@" || fail "apt cannot install $*."
    # For the uninstall. A package that is only upgraded has its old version in brackets, and is left out.
    sed -n 's/^Inst \([^ ]*\) (.*/\1/p' "$work/apt.log" >"$work/added"
    apt_get --no-remove install "$@" || fail "apt could not install $*."
    as_root mkdir -p /etc/irdb-agent
    as_root tee -a /etc/irdb-agent/installed-packages <"$work/added" >/dev/null
  }

  # Ends a dry run. Otherwise it makes sure of root, and of a private directory.
  begin() {
    if $is_dry; then say 'This was a dry run: nothing was changed.'; exit 0; fi
    [ "$(id -u)" = 0 ] || has sudo || fail 'This needs root, and there is no sudo. Run it as root.'
    as_root true || fail 'This needs root, and sudo did not grant it.'
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    trap 'exit 1' HUP INT TERM
  }

  # Some releases of sudo pass on what is typed only if their own input is the terminal.
  run_agent() {
    input=/dev/null
    if (: </dev/tty) 2>/dev/null; then input=/dev/tty; fi
    as_root env "NODE_EXTRA_CA_CERTS=${NODE_EXTRA_CA_CERTS-}" "$node" "$agent" "$@" <"$input"
  }

  install_agent() {
    [ -n "$url" ] || misuse
    missing=''
    if ! find_node; then
      [ ! -e /usr/bin/node ] ||
        fail "The agent needs Node 18 or later, and /usr/bin/node is $(/usr/bin/node -v). Upgrade it, or put a newer one on the PATH."
      missing=' nodejs'
    fi
    has nft || { has ipset && has iptables; } || missing="$missing nftables"
    [ -z "$missing" ] || has apt-get ||
      fail "This host has no apt. Install what is missing (${missing# }; Node must be 18 or later), and run the line again."

    say 'This will:'
    [ -z "$missing" ] || say "  install with apt, along with what they need:$missing"
    say "  install $program, the user irdb-agent and irdb-agent.service" \
      "  join $url unless this host has, and keep files in /etc/irdb-agent and /var/lib/irdb-agent" \
      '  start the service, which adds firewall rules of its own and leaves all others alone'
    begin
    download_agent
    # shellcheck disable=SC2086 # Each package is a word of its own.
    [ -z "$missing" ] || install_packages $missing
    find_node || fail 'Node is installed, but does not run.'
    # sudo would write the code to its log if it were an argument.
    printf '%s' "$code" >"$work/code"
    run_agent install "$url" --code-file "$work/code" "$@" && return
    status=$?
    [ -z "$missing" ] || [ -e "$program" ] ||
      say "The new packages stay for another try. The same line with --uninstall at its end removes them."
    exit "$status"
  }

  uninstall_agent() {
    say 'This will stop irdb-agent and tell IRDB, and remove its firewall rules, its files, its user, its unit,' \
      'and the packages that were installed for it unless something else needs them.'
    begin
    find_node || fail 'The uninstall needs Node 18 or later, and there is none.'
    agent=$program
    if [ -n "$url" ]; then download_agent; fi
    [ -e "$agent" ] || fail "There is no $program. Give IRDB's URL to remove what else may be left."
    run_agent uninstall ${keep:+"$keep"}
  }

  # What is for the join goes round to the end of the arguments.
  url='' code='' keep='' action=install_agent is_dry=false left=$#
  while [ "$left" -gt 0 ]; do
    case $1 in
      --uninstall) action=uninstall_agent ;;
      --dry-run) is_dry=true ;;
      --keep-packages) keep=$1 ;;
      --allow-ssh | --no-allow-ssh | --name=*) set -- "$@" "$1" ;;
      --name)
        [ "$left" -gt 1 ] || misuse
        shift
        left=$((left - 1))
        set -- "$@" "--name=$1"
        ;;
      -h | --help) say "$usage"; exit 0 ;;
      http://* | https://*) url=${1%/} ;;
      -*) misuse ;;
      *) if [ -n "$url" ] && [ -z "$code" ]; then code=$1; else misuse; fi ;;
    esac
    shift
    left=$((left - 1))
  done
  "$action" "$@"
} </dev/null
