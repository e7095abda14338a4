/**
 * Each folder under test/cases/parsers holds a log, `input.log`, and what each of its lines becomes, `expected.txt`.
 * A folder may add `options.json`, with `trustedProxies` and `logFormats`.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatAddress, parsePrefix } from '@irdb/addresses';
import { expect, test } from 'vitest';
import { Nothing } from '../events/nothing.js';
import { LogReader } from './log-reader.js';

const CASES = join(import.meta.dirname, '../../test/cases/parsers');
const WRITTEN_BY = Date.parse('2026-12-31T00:00:00Z');

function describe({ line, service, kind, client, time, count, reason, doubt, request }) {
  const when = Number.isNaN(time) ? 'undated' : new Date(time).toISOString();
  const what = request && [request.field('method'), JSON.stringify(request.path), request.field('status')];
  const words = [line, service, kind, formatAddress(client), when, count > 1 && `x${count}`, what, reason];
  return [...words, doubt && `(${doubt}?)`].flat().filter(Boolean).join(' ');
}

test.each(readdirSync(CASES))('%s', (name) => {
  const read = (file) => readFileSync(join(CASES, name, file), 'utf8');
  const options = existsSync(join(CASES, name, 'options.json')) ? JSON.parse(read('options.json')) : {};
  const trustedProxies = (options.trustedProxies ?? []).map(parsePrefix);
  const reader = new LogReader({ ...options, trustedProxies }, () => WRITTEN_BY);

  const outcomes = read('input.log')
    .replace(/\n$/, '')
    .split('\n')
    .map((text, index) => {
      const outcome = reader.read(text, index + 1);
      return outcome instanceof Nothing ? `${index + 1} ${outcome.kind}: ${outcome.why}` : describe(outcome);
    });
  const all = [...outcomes, ...reader.settle(Infinity).map(describe)];
  expect(`${all.join('\n')}\n`).toBe(read('expected.txt'));
});
