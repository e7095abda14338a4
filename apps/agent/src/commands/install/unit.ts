export const UNIT_MARK = '# Written by `irdb-agent install`';

/** The text of irdb-agent.service. `certificates` is a file of further authorities that Node is to trust. */
export function unitText(program: string, certificates?: string): string {
  const environment = certificates
    ? `Environment=${JSON.stringify(`NODE_EXTRA_CA_CERTS=${certificates}`).replaceAll('%', '%%')}\n`
    : '';
  return `${UNIT_MARK}, and again at each upgrade. Make changes with \`systemctl edit irdb-agent\`.

[Unit]
Description=IRDB agent: reports this host's attackers, and drops those of every host
# These may empty the firewall as they start. The agent loads its saved list after them, and needs no network for it.
After=nftables.service netfilter-persistent.service ufw.service
StartLimitIntervalSec=0

[Service]
Type=exec
# iptables-legacy needs this file, and could not create it in a read-only /run.
ExecStartPre=-+/bin/touch /run/xtables.lock
ExecStart=${program} run
${environment}Restart=always
RestartSec=3
# A bad setting doesn't get better by trying again.
RestartPreventExitStatus=2
# SIGTERM goes to the first process alone, which stops the reader.
KillMode=mixed
StateDirectory=irdb-agent
StateDirectoryMode=0700
UMask=0077

# The first two are for the firewall. The others start the reader, as the user irdb-agent with only the last.
CapabilityBoundingSet=CAP_NET_ADMIN CAP_NET_RAW CAP_SETUID CAP_SETGID CAP_SETPCAP CAP_CHOWN CAP_KILL CAP_DAC_READ_SEARCH
# The reader may read any file, so the usual secrets are hidden.
InaccessiblePaths=-/etc/shadow -/etc/shadow- -/etc/gshadow -/etc/gshadow- -/var/backups -/etc/ssh -/root/.ssh
InaccessiblePaths=-/etc/ssl/private -/etc/pki/tls/private -/etc/letsencrypt -/etc/wireguard
# Through these, root could have others do what it may not do itself.
InaccessiblePaths=-/run/systemd/private -/run/dbus -/run/docker.sock -/run/containerd

# Logs may be in a home or in /tmp, so both are visible, and read-only.
# MemoryDenyWriteExecute is left out, because Node compiles code as it runs.
# So is ProtectProc: in a container, a new /proc has the machine's boot id, and journalctl --follow then shows nothing.
LockPersonality=yes
NoNewPrivileges=yes
PrivateDevices=yes
ProtectClock=yes
ProtectControlGroups=yes
ProtectHome=read-only
ProtectHostname=yes
ProtectKernelLogs=yes
# The kernel still loads the modules of nftables and ipset by itself, from outside this unit.
ProtectKernelModules=yes
ProtectKernelTunables=yes
ProtectSystem=strict
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_UNIX
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
SystemCallArchitectures=native
# This includes what setpriv needs: capset, prctl and @setuid.
SystemCallFilter=@system-service
SystemCallErrorNumber=EPERM

[Install]
WantedBy=multi-user.target
`;
}
