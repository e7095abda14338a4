import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress } from '@irdb/addresses';
import { damaged, seeded } from '@irdb/harness/arbitrary';
import { CommandError } from '@irdb/terminal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratch } from '../../test/agent.js';
import { readSnapshot, writeSnapshot } from '../detectors/counting/snapshot.js';
import { readCheckpoint, writeCheckpoint } from './checkpoint.js';
import { RecentDetections } from './recent-detections.js';

it('reads a checkpoint of any bytes as it was written, or refuses it', async () => {
  const directory = scratch();
  const path = join(directory, 'checkpoint');
  const written = {
    positions: {},
    sequence: 7,
    snapshots: new Map([
      ['ssh', [Buffer.from('counts')]],
      ['other', [Buffer.from('more')]],
    ]),
  };
  await writeCheckpoint(directory, written);

  const holds = async (bytes: Buffer) => {
    writeFileSync(path, bytes);
    await readCheckpoint(directory).then(
      (read) => expect(read).toEqual(written),
      (error) => expect(error).toBeInstanceOf(CommandError),
    );
  };
  await fc.assert(fc.asyncProperty(damaged(readFileSync(path)), holds), seeded(300));
});

it('refuses a snapshot of any other bytes', () => {
  const written = Buffer.concat(writeSnapshot({ seed: 1, marks: [] }, []));
  const others = damaged(written).filter((bytes) => !bytes.equals(written));
  const holds = (bytes: Buffer) => {
    expect(() => readSnapshot(bytes)).toThrow(/detector snapshot/);
  };
  fc.assert(fc.property(others, holds), seeded(300));
});

it('takes from a file of any bytes only whole detections, and loses none that follows', () => {
  const directory = scratch();
  const detection = {
    sequence: 1,
    address: '192.0.2.1',
    at: 1e12,
    window: 'short',
    requests: 21,
    paths: 1,
    path: '/',
    detector: 'ssh',
    service: 'ssh',
    category: 'brute_force',
    reason: 'wrong password',
  };

  const holds = (bytes: Buffer) => {
    writeFileSync(
      join(directory, 'journal'),
      Buffer.concat([bytes, Buffer.from(`\n${JSON.stringify(detection)}`)]),
    );
    const recent = new RecentDetections(directory);
    recent.close();
    expect(recent.found.at(-1)).toEqual(detection);
    for (const { sequence, address, at, path } of recent.found) {
      expect(sequence).toSatisfy(Number.isSafeInteger);
      expect(parseAddress(address)).toBeDefined();
      expect(new Date(at).getTime()).not.toBeNaN();
      expect(path).toBeTypeOf('string');
    }
  };
  const examples = [[Buffer.from('null')], [Buffer.from('7')]];
  fc.assert(fc.property(damaged(JSON.stringify(detection)), holds), { ...seeded(500), examples });
});
