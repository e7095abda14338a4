import { Inject, Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Port } from '../../platform/http/port.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import type { GrpcListener } from './grpc-listener.js';

/** Serves gRPC, if its port is set. Its libraries take time and memory, so they are loaded only then. */
@Injectable()
export class GrpcPort extends Port {
  declare listener: GrpcListener | undefined;

  constructor(
    private readonly module: ModuleRef,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {
    super();
  }

  protected async listen(): Promise<GrpcListener | undefined> {
    const { GRPC_PORT: port } = this.settings;
    if (port === undefined) return undefined;
    const { startGrpc } = await import('./grpc-listener.js');
    return startGrpc(this.module, port, this.settings);
  }
}
