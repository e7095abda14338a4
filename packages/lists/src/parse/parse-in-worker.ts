import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { ListError, type ParsedList, type ParseOptions } from './parsed-list.js';
import type { Task, WorkerReply } from './worker.js';

/** A thread can't load TypeScript. This path leads to the built file from `src` and from `dist` alike. */
const WORKER = new URL('../../dist/parse/worker.js', import.meta.url);

/**
 * `parseList` on a thread of its own, so that a million lines don't hold up requests. `bytes` is copied and
 * stays usable. An abort ends the thread, and rejects with the signal's reason.
 */
export async function parseListInWorker(
  bytes: Uint8Array,
  { signal, ...options }: ParseOptions & { readonly signal?: AbortSignal | undefined },
): Promise<ParsedList> {
  signal?.throwIfAborted();
  const copy = new Uint8Array(bytes);
  const worker = new Worker(WORKER, {
    workerData: { bytes: copy, options } satisfies Task,
    transferList: [copy.buffer],
    // The parent's flags may name loaders, or a way to read its own script, that make no sense here.
    execArgv: [],
  });
  try {
    const [reply] = (await once(worker, 'message', { signal })) as [WorkerReply];
    if ('message' in reply) throw new ListError(reply.message, reply.isTooLarge);
    return reply;
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    await worker.terminate();
  }
}
