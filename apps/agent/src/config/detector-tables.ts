import { BUILT_IN, GUESSING, LOGIN_OPTIONS, WEB_OPTIONS } from '../detectors/built-in.js';
import { checkOptions, type CountingOptions } from '../detectors/counting/options.js';
import type { Detector } from '../detectors/detector.js';
import { ruleOf } from '../detectors/request-rules/parse-rules.js';
import { countingBy } from '../detectors/request-rules/request-rules.js';
import type { OwnService } from '../parsers/pattern/own-service.js';
import { Pattern } from '../parsers/pattern/pattern.js';
import { reasonOf } from '../system-error.js';
import type { Table } from './table.js';
import { count, duration, limit, slug, text } from './values.js';

const TUNING = ['enabled', 'short', 'long', 'cooldown', 'category'];
const NAME = /^[a-z][\w-]{0,39}$/i;

export interface Chosen {
  readonly detectors: readonly Detector[];
  readonly ownServices: readonly OwnService[];
}

/** The built-in detectors as the tables leave them, and those that the tables add. */
export function readDetectors(tables: ReadonlyMap<string, Table>): Chosen {
  const detectors = new Map(BUILT_IN.map((detector) => [detector.name, detector]));
  const ownServices: OwnService[] = [];
  for (const [name, table] of tables) {
    const builtIn = detectors.get(name);
    const { detector, service }: Defined = builtIn ? { detector: builtIn } : define(name, table);
    const isWeb = detector.services.includes('http');
    const defining = builtIn ? [] : service ? ['pattern', 'success_pattern', 'program'] : ['request'];
    table.allowOnly([...TUNING, ...(isWeb ? ['max_paths'] : []), ...defining]);

    detectors.set(name, {
      ...detector,
      category: table.one('category', slug) ?? detector.category,
      options: tuned(detector.options, table),
    });
    if (table.flag('enabled') === false) detectors.delete(name);
    else if (service) ownServices.push(service);
  }
  return { detectors: [...detectors.values()], ownServices };
}

interface Defined {
  readonly detector: Detector;
  readonly service?: OwnService;
}

function define(name: string, table: Table): Defined {
  if (!NAME.test(name)) table.fail('', 'A name is a letter, and up to 39 more of letters, digits, _ and -.');
  const rules = table.table('request', ruleOf);
  if (rules) return { detector: { ...GUESSING, name, options: WEB_OPTIONS, ...countingBy(rules) } };

  const failure = table.one('pattern', (source) => new Pattern(source));
  if (!failure) {
    const names = BUILT_IN.map((detector) => detector.name).join(', ');
    table.fail(
      '',
      `A detector of your own needs a "pattern" or a "request". The built-in ones are ${names}.`,
    );
  }
  if (BUILT_IN.some(({ services }) => services.includes(name))) {
    table.fail('', 'A built-in service has this name. Choose another.');
  }
  const success = table.one('success_pattern', (source) => new Pattern(source));
  return {
    detector: { ...GUESSING, name, services: [name], options: LOGIN_OPTIONS },
    service: { name, program: table.one('program', text), failure, success },
  };
}

function tuned(options: CountingOptions, table: Table): CountingOptions {
  const [short, long] = [table.one('short', limit), table.one('long', limit)];
  const maxPaths = table.one('max_paths', count);
  const changed: CountingOptions = {
    ...options,
    ...(short && { shortThreshold: short.threshold, shortWindowSeconds: short.seconds }),
    ...(long && { longThreshold: long.threshold, longWindowSeconds: long.seconds }),
    ...(maxPaths !== undefined && { maxPaths, browsing: 'spares' }),
    cooldownSeconds: table.one('cooldown', duration) ?? options.cooldownSeconds,
  };
  try {
    checkOptions(changed);
  } catch (error) {
    table.fail('', reasonOf(error));
  }
  return changed;
}
