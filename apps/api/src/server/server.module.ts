import { Module, type DynamicModule } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { DeliveryModule } from '../delivery/delivery.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { OperationsModule } from '../operations/operations.module.js';
import { PlatformModule, type Surroundings } from '../platform/platform.module.js';
import { ProtocolsModule } from '../protocols/protocols.module.js';
import { ScoringModule } from '../scoring/scoring.module.js';
import { StateModule } from '../state/state.module.js';
import { AgentDownloadController } from './agent-download/agent-download.controller.js';
import { AgentFiles } from './agent-download/agent-files.js';
import { HotRoutes } from './hot-routes/hot-routes.js';
import { DocsController } from './openapi/docs.controller.js';
import { ApiPort } from './workers/api-port.js';
import { Provisioner, PROVISIONING, type Provisioning } from './workers/provision.js';
import { WarmUp } from './workers/warm-up.js';
import { Workers } from './workers/workers.js';

/**
 * Puts the groups together, and holds what has to know all of them.
 *
 * `start-api.ts` builds the application, and `workers` has the one list of all that is started and stopped. The *hot
 * routes* answer the three busiest requests without Nest. `openapi` writes the document from the routes, and `backup`
 * reads and restores every table. `agent-download` serves the agent and its install script.
 *
 * A start fails if the database can't be reached. Once IRDB runs, an outage stops no worker.
 */
@Module({
  imports: [
    StateModule,
    AccessModule,
    IntakeModule,
    ScoringModule,
    DeliveryModule,
    OperationsModule,
    ProtocolsModule,
  ],
  controllers: [AgentDownloadController, DocsController],
  providers: [AgentFiles, HotRoutes, ApiPort, Provisioner, WarmUp, Workers],
})
export class ServerModule {
  /** With nothing given, the application can be described but not run. */
  static within(surroundings: Partial<Surroundings>, provisioning?: Provisioning): DynamicModule {
    return {
      module: ServerModule,
      imports: [PlatformModule.within(surroundings)],
      providers: [{ provide: PROVISIONING, useValue: provisioning }],
    };
  }
}
