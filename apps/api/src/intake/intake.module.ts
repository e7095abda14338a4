import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { StateModule } from '../state/state.module.js';
import { FeedRefresher } from './feeds/feed-refresher.js';
import { FeedController } from './feeds/feed.controller.js';
import { FeedService } from './feeds/feed.service.js';
import { AllowlistImportController, BlockImportController } from './list-imports/import.controller.js';
import { ImportService } from './list-imports/import.service.js';
import { AllowlistController } from './manual-lists/allowlist.controller.js';
import { BlockController } from './manual-lists/block.controller.js';
import { EntryService } from './manual-lists/entry.service.js';
import { ProtectedAddressController } from './protected-addresses/protected-address.controller.js';
import { ProtectedAddressService } from './protected-addresses/protected-address.service.js';
import { Ingest } from './reports/ingest.js';
import { ReportController } from './reports/report.controller.js';
import { ReportService } from './reports/report.service.js';

/**
 * Evidence comes in.
 *
 * A *report* says that a *subject* (an address, a network or an email address) did harm. The reports of one request
 * are a *submission*, and the submissions that share a commit are a *group*. A *feed* is a list that is downloaded on
 * a timetable. An *entry* is a manual block or a line of the allowlist, made by hand or by importing a file.
 * *Protected addresses* are noted by IRDB itself; here operators see them, remove them and switch them on or off.
 *
 * A report is acknowledged only once it is durable, along with its score. While the database is down, all of these
 * routes give 503 with `Retry-After`, and the last copy of each feed stays in the lists.
 */
@Module({
  imports: [StateModule, AccessModule],
  controllers: [
    FeedController,
    BlockImportController,
    AllowlistImportController,
    AllowlistController,
    BlockController,
    ProtectedAddressController,
    ReportController,
  ],
  providers: [
    FeedRefresher,
    FeedService,
    ImportService,
    EntryService,
    ProtectedAddressService,
    Ingest,
    ReportService,
  ],
  exports: [FeedRefresher, Ingest, ReportService],
})
export class IntakeModule {}
