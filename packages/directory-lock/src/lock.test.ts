import { closeSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LockError, tryLock } from './lock.js';

function scratch() {
  const directory = mkdtempSync(join(tmpdir(), 'irdb-lock-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

test('a directory is locked until the descriptor is closed', async () => {
  const directory = scratch();
  const first = await tryLock(directory);
  expect(await tryLock(directory)).toBeUndefined();
  closeSync(first!);

  const second = await tryLock(directory);
  expect(second).toBeTypeOf('number');
  closeSync(second!);
});

test("a missing directory gives the system's error", async () => {
  await expect(tryLock(join(scratch(), 'missing'))).rejects.toMatchObject({ code: 'ENOENT' });
});

test.skipIf(process.platform === 'darwin')(
  'a flock that fails is not mistaken for a taken lock',
  async () => {
    const directory = scratch();
    writeFileSync(join(directory, 'flock'), '#!/bin/sh\necho "No locks available" >&2\nexit 1\n', {
      mode: 0o755,
    });
    vi.stubEnv('PATH', directory);
    onTestFinished(() => void vi.unstubAllEnvs());

    const attempt = tryLock(directory, 'The agent');
    await expect(attempt).rejects.toThrow(LockError);
    await expect(attempt).rejects.toThrow(
      `Cannot lock ${directory}: No locks available. The agent needs the flock program (util-linux) and a local file system.`,
    );
  },
);
