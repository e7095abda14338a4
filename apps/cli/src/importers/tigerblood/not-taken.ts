import { counted } from '../../terminal/text.js';
import type { NotTaken } from '../plan.js';
import type { Config } from './config.js';

export const TAKEN = new Set([
  'HAWK',
  'HAWK_CREDENTIALS',
  'APIKEY',
  'APIKEY_CREDENTIALS',
  'VIOLATION_PENALTIES',
  'EXCEPTIONS',
]);

const SAME_NAME = /^(STATSD_(ADDR|NAMESPACE)|PUBLISH_RUNTIME_STATS|RUNTIME_(PAUSE_INTERVAL|CPU|MEM|GC))$/;

/** The settings that an import can't bring over, each with what to do instead. */
export function settingsNotTaken(config: Config): NotTaken[] {
  const names = [...config.settings.keys()].filter((name) => !TAKEN.has(name));
  const known = names.flatMap((setting) => {
    const reason = adviceFor(setting, config.text(setting) ?? '');
    return reason === undefined ? [] : { setting, reason };
  });
  const unknown = names.filter((name) => !known.some(({ setting }) => setting === name));
  // In a damaged file, a piece of a secret can be read as a key. Only what looks like a setting is shown.
  const shown = unknown.filter(
    (name) => /^[A-Z_]+$/.test(name) && !/^=*$/.test(config.text(name) ?? 'a map'),
  );
  const hidden = unknown.length - shown.length;
  const reason = 'Tigerblood has no such setting';
  return [
    ...known,
    ...shown.map((setting) => ({ setting, reason })),
    ...(hidden > 0 ? [{ setting: counted(hidden, 'other key'), reason }] : []),
  ];
}

function adviceFor(name: string, value: string): string | undefined {
  if (SAME_NAME.test(name)) return `start IRDB with ${name}=${value}`;
  switch (name) {
    case 'BIND_ADDR': {
      const [, host, port] = /^\[?(.*?)\]?:(\d+)$/.exec(value) ?? [];
      if (port === undefined) return 'start IRDB with TIGERBLOOD_PORT and BIND_HOST';
      const clash = { 8080: 'UI_PORT', 8081: 'API_PORT' }[port];
      const advice = `start IRDB with TIGERBLOOD_PORT=${port} BIND_HOST=${host || '0.0.0.0'}`;
      return clash ? `${advice} and another ${clash}` : advice;
    }
    case 'DSN':
      return `IRDB has a database of its own (DATABASE_URL); for the reputations in ${databaseOf(value)}, see docs/guides/migrate-tigerblood.md`;
    case 'DATABASE_MAX_OPEN_CONNS':
    case 'DATABASE_MAX_IDLE_CONNS':
    case 'DATABASE_MAXLIFETIME':
      return 'IRDB manages its own connections';
    case 'MAX_ENTRIES':
      return `a batch always holds up to 1,000 entries${Number(value) > 1000 ? '; make clients split larger ones' : ''}`;
    case 'PROFILE':
      return 'IRDB serves no profiles; its metrics are at /metrics';
    default:
      return undefined;
  }
}

/** Picks out the host and the database, since no pattern could be trusted to strike out every password. */
function databaseOf(dsn: string): string {
  const fields = new Map<string, string>();
  if (/^postgres(ql)?:\/\//.test(dsn)) {
    const [, host, dbname] = /^[^@]*@([\w.-]+)(?::\d+)?\/([\w-]+)(?:\?[^@]*)?$/.exec(dsn) ?? [];
    // After `?password=`, what follows an @ is still the password.
    if (host && dbname && !/password/i.test(dsn)) fields.set('host', host).set('dbname', dbname);
  } else {
    for (const [, key = '', value = ''] of dsn.matchAll(/(\w+)\s*=\s*('(?:\\.|[^'\\])*'?|(?:\\.|\S)*)/gs))
      fields.set(key, value);
  }
  const [dbname, host] = [fields.get('dbname'), fields.get('host')];
  return dbname ? `${dbname}${host ? ` on ${host}` : ''}` : "Tigerblood's";
}
