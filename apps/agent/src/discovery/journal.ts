import { existsSync } from 'node:fs';
import { Journalctl } from '../input/journal/journalctl.js';

const PATIENCE_MS = 20_000;

/** Asks this host's journal. Where journald doesn't run, as in a container, its old files don't count. */
export async function journalHas(...fields: string[]): Promise<boolean> {
  if (!existsSync('/run/systemd/journal/socket')) return false;
  const journalctl = new Journalctl(() => undefined, AbortSignal.timeout(PATIENCE_MS));
  const entries = await journalctl.list(['--system', '--boot', '--lines=1', ...fields]).catch(() => []);
  return entries.length > 0;
}
