import { resolve } from 'node:path';
import { CommandError } from '@irdb/terminal';
import type { NotTaken, Plan, PlannedCredential, PlannedViolation } from '../plan.js';
import { Config } from './config.js';
import { settingsNotTaken, TAKEN } from './not-taken.js';

const SCHEMES = { HAWK: 'hawk', APIKEY: 'api_key' } as const;

/** What Tigerblood would have run with, given this file, if any, and these variables. */
export async function planTigerblood(
  path: string | undefined,
  environment: NodeJS.ProcessEnv,
): Promise<Plan> {
  const config = await Config.read(path, environment);
  if (![...TAKEN].some((name) => config.settings.has(name))) {
    const problem =
      path === undefined
        ? 'Give its file with -c, or set TIGERBLOOD_* variables'
        : `${path} has none of them`;
    throw new CommandError(
      'usage',
      `Found no credentials, violations or exceptions of Tigerblood. ${problem}.`,
    );
  }

  const notTaken: NotTaken[] = [];
  const credentials = [
    ...credentialsOf(config, 'HAWK', notTaken),
    ...credentialsOf(config, 'APIKEY', notTaken),
  ];
  if (!config.isOn('HAWK') && !config.isOn('APIKEY')) {
    const reason = 'HAWK and APIKEY are off, but IRDB always asks for a credential; give each client one';
    notTaken.push({ setting: 'no authentication', reason, isBlocking: true });
  }
  if (!config.settings.has('VIOLATION_PENALTIES'))
    notTaken.push({ setting: 'VIOLATION_PENALTIES', reason: 'it is not set, so no violation was imported' });
  const violations = violationsOf(config, notTaken);
  const exceptions = exceptionsOf(config, notTaken);
  return {
    source: 'tigerblood',
    credentials,
    violations,
    ...exceptions,
    notTaken: [...notTaken, ...settingsNotTaken(config)],
  };
}

function credentialsOf(
  config: Config,
  flag: keyof typeof SCHEMES,
  notTaken: NotTaken[],
): PlannedCredential[] {
  const setting = `${flag}_CREDENTIALS`;
  if (!config.isOn(flag)) {
    if (config.settings.has(setting))
      notTaken.push({ setting, reason: `${flag} is off; set it to true to import them` });
    return [];
  }
  const pairs = config.pairs(setting);
  if (pairs.length === 0)
    notTaken.push({ setting, reason: `${flag} is on, but there are none`, isBlocking: true });

  // Tigerblood read the keys of a file's map in lower case, so that is the id that its clients may be sending.
  const isFolded = flag === 'HAWK' && config.text(setting) === undefined;
  return pairs.flatMap(([id, secret], position) => {
    if (id === '' || secret === '') {
      // Not by its id: in `{root:toor}`, YAML reads the secret as a part of that.
      notTaken.push({ setting, reason: `entry ${position + 1} lacks an id or a secret`, isBlocking: true });
      return [];
    }
    const names = new Set([id, isFolded ? id.toLowerCase() : id]);
    return Array.from(names, (name) => ({ scheme: SCHEMES[flag], name, secret, readOnly: false }));
  });
}

function violationsOf(config: Config, notTaken: NotTaken[]): PlannedViolation[] {
  // Of two with one name, the last counted.
  return [...new Map(config.pairs('VIOLATION_PENALTIES'))].flatMap(([name, penalty]) => {
    if (/^\d+$/.test(penalty) && Number(penalty) <= 100)
      return { name, penalty: Number(penalty), decreaseLimit: 0 };
    const reason = 'its penalty must be a whole number from 0 to 100';
    notTaken.push({ setting: `violation ${name}`, reason, isBlocking: true });
    return [];
  });
}

function exceptionsOf(config: Config, notTaken: NotTaken[]): Pick<Plan, 'exceptionFiles' | 'aws'> {
  const directory = config.settings.get('EXCEPTIONS')?.directory ?? '.';
  const exceptionFiles: string[] = [];
  let aws = false;
  for (const [type, value] of config.pairs('EXCEPTIONS')) {
    const kind = type.toLowerCase();
    if (kind === 'aws') aws ||= !/^(false|no|off|0)$/i.test(value);
    else if (kind === 'file' && value !== '') exceptionFiles.push(resolve(directory, value));
    else
      notTaken.push({
        setting: `exception ${type}`,
        reason: 'it must be file=PATH or aws=',
        isBlocking: true,
      });
  }
  return { exceptionFiles, aws };
}
