import { bearer } from '@irdb/harness/credentials';
import { installation } from '@irdb/harness/fixtures';
import { linesOf, pull, report } from '@irdb/harness/requests';
import { expect, test } from 'vitest';
import { beginRequest } from '../../test/held-request.js';
import { interruptGroup, processesOf } from '../../test/processes.js';

test.each(['once', 'twice'])('Ctrl-C, pressed %s, drains and leaves no process', async (times) => {
  const site = installation();
  const irdb = await site.start({ ownGroup: true });
  const { url, program, credentials } = irdb;
  const waitingPull = await beginRequest('GET', `${url}/api/v1/blocklist`, {
    ...bearer(credentials.consumerToken),
    'If-None-Match': (await pull(irdb)).etag,
    Prefer: 'wait=60',
  });
  waitingPull.finish();
  const slowReport = await beginRequest('POST', `${url}/api/v1/report`, {
    ...bearer(credentials.reporterToken),
    'Content-Type': 'application/json',
  });
  expect(await processesOf(site, program)).toEqual(
    expect.arrayContaining([expect.stringContaining('irdb.js serve'), expect.stringContaining('postgres')]),
  );

  interruptGroup(program);
  expect(await waitingPull.status).toBe(304);
  // The unfinished report holds the drain open, so this signal lands in the middle of it.
  if (times === 'twice') interruptGroup(program);
  slowReport.finish(JSON.stringify({ ip: '192.0.2.1', category: 'spam' }));

  expect(await slowReport.status).toBe(202);
  expect(await program.exited).toBe(0);
  expect(await processesOf(site, program)).toEqual([]);
});

test('a start after kill -9 recovers, with every acknowledged report', async () => {
  const site = installation();
  const addresses = Array.from({ length: 50 }, (_, at) => `192.0.2.${at}`);
  const killed = await site.start({ ownGroup: true });
  await Promise.all(addresses.map((ip) => report(killed, ip)));
  await killed.program.stop('SIGKILL');

  const recovered = await site.start();

  expect(linesOf((await pull(recovered)).body)).toEqual(addresses);
  await recovered.program.stop();
  expect(await processesOf(site, killed.program)).toEqual([]);
});
