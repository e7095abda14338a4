import { Injectable } from '@nestjs/common';
import { SecretBox } from '../../access/authentication/secret-box.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import { Clock } from '../../platform/time/clock.js';
import { GrpcPort } from '../../protocols/grpc/grpc-port.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';

const NAMES_SHOWN = 10;

/** What is done once, between the loading of the index and the moment when IRDB says that it is ready. */
@Injectable()
export class WarmUp implements Worker {
  constructor(
    private readonly index: MemoryIndex,
    private readonly box: SecretBox,
    private readonly grpc: GrpcPort,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async start(): Promise<void> {
    this.warnOfWrongKey();
    await this.index.prepareLists(() => this.clock.now());
    this.grpc.listener?.markReady();
  }

  /** A wrong key must not stop the start: lists need no key, and it takes the API to replace the credentials. */
  private warnOfWrongKey(): void {
    const names = [...this.index.credentials.hawk.values()]
      .filter(({ sealedSecret, name }) => this.box.open(sealedSecret ?? '', name) === undefined)
      .map(({ name }) => name);
    if (names.length === 0) return;
    this.log.error(
      { count: names.length, credentials: names.slice(0, NAMES_SHOWN) },
      'ENCRYPTION_KEY does not open these Hawk secrets, so their clients are refused here; give every replica the key that stored them',
    );
  }
}
