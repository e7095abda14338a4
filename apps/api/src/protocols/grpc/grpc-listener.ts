import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { Server } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import type { ModuleRef } from '@nestjs/core';
import { protoPath as HEALTH_PROTO } from 'grpc-health-check';
import { MAX_JSON_BYTES } from '../../platform/http/body.js';
import { DRAIN_MS, localUrl, type Listener } from '../../platform/http/listener.js';
import type { Settings } from '../../platform/settings/settings.js';
import { explainListenError } from '../../platform/settings/startup-error.js';
import { Health } from './health.js';
import { definitions } from './proto.js';
import { addReflection } from './reflection.js';
import { ReputationService } from './reputation-service.js';
import { readCredentials } from './tls.js';

const OPTIONS = {
  'grpc.max_receive_message_length': MAX_JSON_BYTES,
  'grpc.max_concurrent_streams': 256,
  // Frees the connections of clients that vanished.
  'grpc.keepalive_time_ms': 300_000,
  'grpc.enable_channelz': 0,
};

export interface GrpcListener extends Listener {
  /** Turns the health service to SERVING. */
  markReady(): void;
}

export async function startGrpc(module: ModuleRef, port: number, settings: Settings): Promise<GrpcListener> {
  const server = new Server(OPTIONS);
  const health = new Health(server);
  (await module.create(ReputationService)).addTo(server);
  addReflection(server, { ...definitions, ...loadSync(HEALTH_PROTO) });

  // The port is ours, since gRPC's own binding hides why it failed, and knows no socket before its handshake.
  const injector = server.createConnectionInjector(await readCredentials(settings));
  const sockets = new Set<Socket>();
  const acceptor = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    injector.injectConnection(socket);
  });
  await once(acceptor.listen(port, settings.BIND_HOST), 'listening').catch((error: unknown) => {
    throw explainListenError(error, 'GRPC_PORT', port, settings.BIND_HOST);
  });

  const cutOff = (): void => sockets.forEach((socket) => socket.destroy());
  const url = localUrl(acceptor.address() as AddressInfo);
  return {
    name: 'gRPC',
    url: settings.GRPC_TLS_CERT === undefined ? url : url.replace('http', 'https'),
    markReady: () => health.set('SERVING'),
    async close() {
      acceptor.close();
      health.close();
      const deadline = setTimeout(cutOff, DRAIN_MS);
      await new Promise((resolve) => server.tryShutdown(resolve));
      clearTimeout(deadline);
      cutOff();
    },
  };
}
