import { formatPrefix } from '@irdb/addresses';
import { httpServer } from '@irdb/harness/fixtures';
import { expect, test, vi } from 'vitest';
import { etagOf, listOf, textOf } from '../../test/lists.js';
import { Problems } from '../host/problems.js';
import { Server } from '../host/server.js';
import { ListFollower } from './list-follower.js';

vi.mock('../host/pause.js', () => ({ pause: () => Promise.resolve() }));

const [A, B] = ['192.0.2.1', '192.0.2.2'];
const whole = (lines: string[], etag = etagOf(lines)) => [200, textOf(lines), { etag }];
const changes = (added: string[], after: string[]) => [200, { etag: etagOf(after), added, removed: [] }];

/** A host that holds A follows a server that gives these replies in turn. */
async function follow(...replies: unknown[][]) {
  const [asked, taken, said]: string[][] = [[], [], []];
  const stop = new AbortController();
  const { origin } = await httpServer((request, response) => {
    if (replies.length === 0) return stop.abort();
    asked.push(request.url!.includes('changes') ? 'changes' : 'whole');
    const [status, body = '', headers] = replies.shift()!;
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  const problems = new Problems((line) => said.push(line));
  const follower = new ListFollower(
    await listOf(A),
    new Server(origin, 'token', stop.signal),
    async (list, step) => void taken.push(`${step ? 'patch' : 'load'} ${[...list].map(formatPrefix)}`),
    problems,
    stop.signal,
  );
  await follower.follow();
  return { asked, taken, said: said.join('\n'), isCurrent: follower.currentSince !== undefined };
}

test('goes on from the list that it holds, by differences', async () => {
  expect(await follow([304], changes([B], [A, B]))).toEqual({
    asked: ['changes', 'changes'],
    taken: [`patch ${A},${B}`],
    said: '',
    isCurrent: true,
  });
});

test.each([
  ['its ETag is too old', [410, {}]],
  ['the server has no delta pull', [404, {}]],
  ['a difference gives another ETag', changes([B], [B])],
  ['a difference holds junk', changes(['; flush ruleset'], [A, B])],
  ['a reply is no difference', [200, { etag: etagOf([]) }]],
])('pulls the whole list when %s', async (_, reply) => {
  expect(await follow(reply, whole([B]), [304])).toMatchObject({
    asked: ['changes', 'whole', 'changes'],
    taken: [`load ${B}`],
    isCurrent: true,
  });
});

test.each([
  [[[503, { message: 'Still loading.' }]], 'answers 503: Still loading.'],
  [[[401, {}]], "refuses this host's token"],
  [[[302, '', { location: '/sign-in' }]], 'answers 302'],
  [[[200, '<html>']], 'not as IRDB does'],
  [[[410], [200, '']], 'does not match its ETag'],
  [[[410], whole([], etagOf([A, B]))], 'does not match its ETag'],
])('keeps its list after %j, and says why', async (replies, why) => {
  expect(await follow(...replies)).toMatchObject({
    taken: [],
    said: expect.stringContaining(why),
    isCurrent: false,
  });
});

test('takes an empty list that is really empty', async () => {
  expect((await follow([410], whole([]))).taken).toEqual(['load ']);
});
