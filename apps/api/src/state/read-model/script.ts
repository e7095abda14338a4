import type { Db } from '../../platform/database/database.js';

export interface Script {
  /** 0 for the default script; each save takes the next number. */
  readonly version: number;
  readonly source: string;
  readonly windowSeconds: number;
  readonly savedAt: Date | null;
}

const DEFAULT_SCRIPT: Script = {
  version: 0,
  source: `// Each event counts for 1 at first, and for half as much with every day that passes.
const HALF_LIFE_SECONDS = 24 * 3600;

function score(ip, events) {
  let total = 0;
  for (const event of events) {
    total += event.count * 0.5 ** (event.age_seconds / HALF_LIFE_SECONDS);
  }
  return total;
}
`,
  windowSeconds: 7 * 86_400,
  savedAt: null,
};

export async function loadScript(db: Db): Promise<Script> {
  const row = await db.scoringScript.findFirst({ orderBy: { id: 'desc' } });
  if (!row) return DEFAULT_SCRIPT;
  return { version: row.id, source: row.source, windowSeconds: row.windowSeconds, savedAt: row.createdAt };
}
