import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { StateModule } from '../state/state.module.js';
import { BlocklistController } from './blocklist/blocklist.controller.js';
import { Checker } from './blocklist/checker.js';
import { Freshness } from './blocklist/freshness.js';
import { ListCache } from './blocklist/list-cache.js';
import { ListHistory } from './blocklist/list-history.js';
import { PolicyListController } from './blocklist/policy-list.controller.js';
import { Trails } from './blocklist/trails.js';
import { WaitingRoom } from './blocklist/waiting-room.js';
import { PolicyController } from './policies/policy.controller.js';
import { PolicyService } from './policies/policy.service.js';
import { PreviewService } from './policies/preview.service.js';

/**
 * Lists go out.
 *
 * A *policy* says which subjects are listed, and its *verdict* is what it says of one address. A consumer *pulls* its
 * policy's list, or *checks* one address. Each form of a list is rendered and compressed once for each change, as a
 * *rendition*, and a pull that has the current one may wait for the next. A *delta pull* gets only the
 * difference from a text list that the consumer holds, out of the policy's *trail* of recent differences.
 *
 * Pulls and checks are answered from the index alone, so they go on while the database is down. Before the index is
 * loaded they give 503, and never an empty list.
 */
@Module({
  imports: [StateModule, AccessModule, IntakeModule],
  controllers: [BlocklistController, PolicyListController, PolicyController],
  providers: [Checker, Freshness, ListCache, ListHistory, Trails, WaitingRoom, PolicyService, PreviewService],
  exports: [Checker, ListCache, ListHistory],
})
export class DeliveryModule {}
