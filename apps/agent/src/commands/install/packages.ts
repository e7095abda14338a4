import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { note } from '@irdb/terminal';
import { PACKAGES } from './places.js';
import { askSystem, runSystem } from './system.js';

const LOCK_WAIT = ['-o', 'DPkg::Lock::Timeout=600'];
/** iptables makes its tables without nft. */
const OWN_TABLE = /^table (?!ip6? (filter|nat|mangle|raw|security)$)/m;

/** Uses that apt knows nothing of. Purging nftables would also delete /etc/nftables.conf. */
const IN_USE: Partial<Record<string, () => boolean>> = {
  nodejs: () => isRunByOthers('/usr/bin/node'),
  nftables: () =>
    askSystem('systemctl', 'is-enabled', 'nftables.service') !== undefined ||
    (askSystem('dpkg', '--verify', 'nftables') ?? '').includes('/etc/') ||
    OWN_TABLE.test(askSystem('nft', 'list', 'tables') ?? ''),
};

/** Purges the packages that the install script added, except those that something else has come to need. */
export function removePackages(): void {
  if (!existsSync(PACKAGES)) return;
  const recorded = new Set(readFileSync(PACKAGES, 'utf8').match(/^[a-z0-9][a-z0-9+.-]+$/gm));
  const added = [...recorded].filter(isInstalled);
  const unused = added.filter((name) => !IN_USE[name]?.());
  const touchesNoOther = (names: readonly string[]): boolean => {
    const plan = askSystem('apt-get', '--simulate', 'purge', ...names);
    const touched = plan?.match(/(?<=^(?:Purg|Remv|Inst) )\S+/gm);
    return touched?.every((name) => unused.includes(name)) ?? false;
  };
  const unneeded = touchesNoOther(unused) ? unused : unused.filter((name) => touchesNoOther([name]));
  // A package that needs one of two others can do without either, but not without both.
  const removable = unneeded === unused || touchesNoOther(unneeded) ? unneeded : [];
  if (removable.length > 0) {
    runSystem('apt-get', '-q', '-y', ...LOCK_WAIT, 'purge', ...removable);
    note(`Removed the packages ${removable.join(', ')}.`);
  }
  const kept = added.filter((name) => !removable.includes(name));
  if (kept.length > 0) note(`Kept the packages ${kept.join(', ')}, which something else uses now.`);
}

function isInstalled(name: string): boolean {
  return askSystem('dpkg-query', '--show', '--showformat=${db:Status-Status}', name) === 'installed';
}

function isRunByOthers(executable: string): boolean {
  const others = readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && Number(pid) !== process.pid);
  return others.some((pid) => {
    try {
      // After an upgrade, the link ends in " (deleted)".
      return readlinkSync(`/proc/${pid}/exe`).split(' ')[0] === executable;
    } catch {
      return false;
    }
  });
}
