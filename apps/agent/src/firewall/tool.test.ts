import { afterEach, expect, test, vi } from 'vitest';
import { runTool } from './tool.js';

afterEach(() => void vi.unstubAllEnvs());

test('finds a tool whatever the PATH, and gives it its input', async () => {
  vi.stubEnv('PATH', '/nowhere');
  expect(await runTool('sh', ['-c', 'cat; echo "$PATH"'], 'in ')).toMatch(/^in \/nowhere:.*\/usr\/sbin:/);
});

test.each([
  [
    'echo "# Warning: old tables\nError: no such set\nadd element …" >&2; exit 1',
    'refused',
    'sh failed: Error: no such set',
  ],
  ['exit 3', 'refused', 'sh failed: exit status 3'],
  ['echo "Kernel error received: Operation not permitted" >&2; exit 1', 'denied', 'This needs root'],
  ['kill -KILL $$', 'unfinished', 'sh was ended by SIGKILL.'],
])('names the cause of a failure, even if the input was not read: %s', async (script, failure, message) => {
  await expect(runTool('sh', ['-c', script], 'x'.repeat(1e6))).rejects.toMatchObject({
    failure,
    message: expect.stringContaining(message),
  });
});

test('tells a tool that is not installed', async () => {
  await expect(runTool('irdb-no-such-tool', [])).rejects.toMatchObject({ failure: 'missing' });
});

test('gives up on a tool that hangs', async () => {
  await expect(runTool('sleep', ['600'], '', 50)).rejects.toThrow('sleep did not finish within 0.05 s.');
});
