/**
 * Each folder under test/cases/detectors holds a log, `input.log`, perhaps a `config.toml`, and in `expected.txt` the
 * detections and warnings that they give.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Scanner } from '../commands/detect/scanner.js';
import { detectionOf, readConfig } from '../config/detection.js';
import { Detectors } from './detectors.js';

const CASES = join(import.meta.dirname, '../../test/cases/detectors');

test.each(readdirSync(CASES))('%s', async (name) => {
  const [input, config, expected] = ['input.log', 'config.toml', 'expected.txt'].map((file) =>
    join(CASES, name, file),
  );
  const settings = detectionOf({}, readConfig(existsSync(config) ? { config } : {}), {});
  const output: string[] = [];
  const scanner = new Scanner(settings, (line) => output.push(line));
  const detectors = new Detectors(settings.detectors);
  const print = ({ address, at, detector, category, window, requests, reason, path, doubt }) => {
    const words = [
      address,
      new Date(at).toISOString(),
      detector,
      category,
      window,
      requests,
      path,
      `(${reason})`,
      doubt,
    ];
    output.push(words.filter(Boolean).join(' '));
  };

  const chunks = [readFileSync(input, 'utf8').trimEnd().split('\n')];
  await scanner.scan([{ name: 'input.log', next: () => Promise.resolve(chunks.pop()) }], detectors, print);
  scanner.settle(detectors, print);
  scanner.conclude();
  expect(`${output.join('\n')}\n`).toBe(readFileSync(expected, 'utf8'));
});
