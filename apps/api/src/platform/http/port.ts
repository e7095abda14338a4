import type { Worker } from '../lifecycle/worker.js';
import type { Listener } from './listener.js';

/** A worker that listens on a port besides the API's own, if a setting asks for that. */
export abstract class Port implements Worker {
  listener: Listener | undefined;

  async start(): Promise<void> {
    this.listener = await this.listen();
  }

  async drain(): Promise<void> {
    await this.listener?.close();
  }

  /** Returns undefined if the port is not set. */
  protected abstract listen(): Promise<Listener | undefined>;
}
