import type { handleServerStreamingCall, Server, ServerWritableStream } from '@grpc/grpc-js';
import { HealthImplementation, type ServingStatus } from 'grpc-health-check';
import { SERVICE } from './proto.js';

/** The standard health service, for the server as a whole and for our service. It starts as NOT_SERVING. */
export class Health {
  private readonly statuses = new HealthImplementation();
  private readonly watchers = new Set<ServerWritableStream<unknown, unknown>>();

  constructor(server: Server) {
    this.set('NOT_SERVING');
    this.statuses.addToServer({
      addService: (service, handlers) => {
        const watch = handlers.watch as handleServerStreamingCall<unknown, unknown>;
        const tracked: typeof watch = (call) => {
          this.watchers.add(call.once('close', () => this.watchers.delete(call)));
          watch(call);
        };
        server.addService(service, { ...handlers, watch: tracked });
      },
    });
  }

  set(status: ServingStatus): void {
    for (const service of ['', SERVICE]) this.statuses.setStatus(service, status);
  }

  /** Tells the watchers and ends their calls, which would otherwise hold up the shutdown. */
  close(): void {
    this.set('NOT_SERVING');
    for (const call of this.watchers) call.end();
  }
}
