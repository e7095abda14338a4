/** The built agent on what real daemons log while clients, each in a namespace of its own, guess passwords. */
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Network } from '@irdb/harness/network';
import { Program } from '@irdb/harness/program';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { RIGHT_KEY, SCENES, WRONG_KEYS } from './scenes.js';
import { Server } from './server.js';
import { Visitor } from './visitor.js';

type Events = Record<string, number>;

/** Syslog may still be writing when the last client has gone. */
const PATIENCE = { timeout: 15_000, interval: 500 };

let folder: string;
let network: Network;
let server: Server;
const cleanUps: (() => Promise<unknown>)[] = [];
/** The name of the scene that each address has played. */
const names = new Map<string, string>();
const keptOut: string[] = [];

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'irdb-daemons-'));
  cleanUps.push(() => rm(folder, { recursive: true }));
  for (const key of [...WRONG_KEYS, RIGHT_KEY]) {
    await new Program('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(folder, key)]).output();
  }
  await copyFile(join(folder, `${RIGHT_KEY}.pub`), join(folder, 'authorized_keys'));
  network = await Network.create();
  cleanUps.push(() => network.remove());
  server = await Server.boot(network.server, folder);
  cleanUps.push(() => server.stop());

  // All at once, so that their lines are mixed as on a busy server.
  await Promise.all(
    SCENES.map(async (scene) => {
      const visitor = new Visitor(await network.addClient(), folder, scene.family ?? 4);
      names.set(visitor.address, scene.name);
      if (!(await scene.play(visitor))) keptOut.push(scene.name);
    }),
  );
  await server.idle();
});

afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

function agent(...args: string[]): Program {
  return new Program(process.execPath, ['apps/agent/bin/irdb-agent.js', ...args]);
}

async function linesOf(program: Program): Promise<string[]> {
  return (await program.output()).split('\n').filter(Boolean);
}

const nameOf = (address = ''): string => names.get(address) ?? address;

async function explained(): Promise<Record<string, Events>> {
  const byScene: Record<string, Events> = {};
  for (const log of server.logs) {
    for (const line of await linesOf(agent('explain', '--json', log))) {
      const { service, kind, ip } = JSON.parse(line) as Record<string, string>;
      const events = (byScene[nameOf(ip)] ??= {});
      const what = `${service} ${kind}`;
      events[what] = (events[what] ?? 0) + 1;
    }
  }
  return byScene;
}

test('finds one event for each attempt, and none for a stranger', async () => {
  const expected = Object.fromEntries(SCENES.map(({ name, events }) => [name, events]));
  await expect.poll(explained, PATIENCE).toEqual(expected);
});

test('flags those whom the daemons kept out, and nobody else', async () => {
  const detect = agent('detect', ...server.logs);
  const flagged = (await linesOf(detect)).map((line) => nameOf(line.split(/\s/)[0]));
  expect(flagged.sort()).toEqual(keptOut.sort());
  expect(detect.stderr).toMatch(/\b0 unparsed/);
});
