/** The entry of a script's thread. It says when it is ready, and then answers each task with its result. */
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import type { Task } from './protocol.js';
import { Sandbox } from './sandbox.js';

if (!parentPort) throw new Error('This file runs only as a worker.');

let sandbox = await Sandbox.load();
parentPort.postMessage('ready');

for await (const [task] of on(parentPort, 'message') as AsyncIterable<[Task]>) {
  parentPort.postMessage(sandbox.run(task));
  if (sandbox.isSpent) sandbox = await Sandbox.load();
}
