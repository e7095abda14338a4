/** Looks for a line that the agent's parsers take more than linear time over. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../../apps/agent/src/parsers/log-reader.js';
import { formatNumber, REPOSITORY } from '../command.js';
import { markdownTable } from './results.js';

const CASES = join(REPOSITORY, 'apps/agent/test/cases/parsers');
const LONG = 64 * 1024;
const SHRINK = 8;
/** Linear time makes a byte of the long line cost as much as one of the short, and quadratic time eight times that. */
const MOST_GROWTH = 3;
const UNITS = [
  ' ',
  'a',
  '1',
  '/',
  '\\',
  '"',
  '[',
  ']',
  '(',
  '<',
  '{',
  ':',
  ',',
  ';',
  '%',
  '.',
  '=',
  ' - ',
  '" "',
];
/** Each line gets one in so many of its places and units. It shares no factor with their number. */
const STRIDE = 11;
const SLOWEST = 100;

interface Trial {
  readonly options: object;
  lineOf(length: number): string;
}

export function measureLongLines(): string {
  const trials = readdirSync(CASES).flatMap(trialsOf);
  const slowest = trials
    .map((trial) => ({ trial, ms: timeOf(trial, LONG, 1) }))
    .sort((a, b) => b.ms - a.ms)
    .slice(0, SLOWEST)
    .map(({ trial }) => {
      const ms = timeOf(trial, LONG, 7);
      return { trial, ms, growth: ms / timeOf(trial, LONG / SHRINK, 7) / SHRINK };
    });
  const growth = Math.max(...slowest.map((one) => one.growth));
  const worst = slowest.find((one) => one.growth === growth)?.trial.lineOf(400);
  const table = markdownTable([
    [`The worst of ${formatNumber(trials.length)} lines of 64 KiB`, 'Figure', 'Target'],
    ['Time for the line', `${formatNumber(Math.max(...slowest.map(({ ms }) => ms)), 1)} ms`, ''],
    [
      'Time for a byte, against a line of 8 KiB',
      `${formatNumber(growth, 1)}×`,
      `${MOST_GROWTH}×, ${growth <= MOST_GROWTH ? 'met' : 'MISSED'}`,
    ],
  ]);
  return growth <= MOST_GROWTH ? table : `${table}\n\nThat line, shortened: ${JSON.stringify(worst)}`;
}

/** The lines of a test case, each stretched at its punctuation by a character, or by the words in front of that place. */
function trialsOf(name: string): Trial[] {
  const files = readdirSync(join(CASES, name));
  const read = (file: string): string => readFileSync(join(CASES, name, file), 'utf8');
  const options = files.includes('options.json') ? (JSON.parse(read('options.json')) as object) : {};
  return read('input.log')
    .split('\n')
    .flatMap((line) =>
      [...line.matchAll(/(?<=\W)/g)].flatMap(({ index }) => {
        const [head, tail] = [line.slice(0, index), line.slice(index)];
        const words = head.split(/(?<= )/);
        return [...UNITS, ...[1, 2, 3, 4].map((count) => words.slice(-count).join(''))].map((unit) => ({
          options,
          lineOf: (length: number) =>
            head + unit.repeat(Math.max(1, (length - line.length) / unit.length)) + tail,
        }));
      }),
    )
    .filter((_, index) => index % STRIDE === 0);
}

/** The best of some tries, in milliseconds. */
function timeOf(trial: Trial, length: number, tries: number): number {
  // Through a buffer, so that the string is in one piece as one from a file is.
  const line = Buffer.from(trial.lineOf(length)).toString();
  const reader = new LogReader({ ...trial.options, trustedProxies: [] });
  let best = Infinity;
  for (let left = tries; left > 0; left--) {
    const start = performance.now();
    reader.read(line, 1);
    best = Math.min(best, performance.now() - start);
  }
  return best;
}
