/** The thread that `parseListInWorker` starts. It reads one file and ends. */
import { parentPort, workerData } from 'node:worker_threads';
import { parseList } from './parse-list.js';
import { ListError, type ParsedList, type ParseOptions } from './parsed-list.js';

export interface Task {
  readonly bytes: Uint8Array;
  readonly options: ParseOptions;
}

/** An error loses its class between threads, so a ListError travels as its fields. */
export type WorkerReply = ParsedList | Pick<ListError, 'message' | 'isTooLarge'>;

const { bytes, options } = workerData as Task;
try {
  const list = parseList(bytes, options);
  parentPort?.postMessage(list satisfies WorkerReply, [list.keys.buffer, list.lines.buffer] as ArrayBuffer[]);
} catch (error) {
  if (!(error instanceof ListError)) throw error;
  parentPort?.postMessage({ message: error.message, isTooLarge: error.isTooLarge } satisfies WorkerReply);
}
