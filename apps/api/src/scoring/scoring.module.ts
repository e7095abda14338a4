import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { StateModule } from '../state/state.module.js';
import { CategoryController } from './categories/category.controller.js';
import { CategoryService } from './categories/category.service.js';
import { Rebuilder } from './recompute/rebuilder.js';
import { RetractionController } from './recompute/retraction.controller.js';
import { RetractionService } from './recompute/retraction.service.js';
import { ReportLog } from './report-log/report-log.js';
import { DecisionService } from './reputations/decision.service.js';
import { EmailController } from './reputations/email.controller.js';
import { EmailService } from './reputations/email.service.js';
import { RecoveryService } from './reputations/recovery.service.js';
import { ReputationImportService } from './reputations/reputation-import.service.js';
import { ReputationReader } from './reputations/reputation-reader.js';
import { ReputationController } from './reputations/reputation.controller.js';
import { ScriptListing } from './script-listing/script-listing.js';
import { SliceEvaluator } from './script-listing/slice-evaluator.js';
import { SourceController } from './script-lookups/source.controller.js';
import { Sources } from './script-lookups/sources.js';
import { EventReader } from './script/event-reader.js';
import { Runner } from './script/runner.js';
import { ScoreController } from './script/score.controller.js';
import { Scorer } from './script/scorer.js';
import { ScriptController } from './script/script.controller.js';
import { ScriptService } from './script/script.service.js';

/**
 * Evidence is judged.
 *
 * A report's *category* says how much it adds to a subject's *score* and takes from its *reputation*. That happens as
 * the report is committed, with the pure functions of `@irdb/rules`. This group holds all that judges later or in
 * another way: a *decision*, which sets a reputation directly, as a ban or an unban does; recomputing from the report
 * log, as after a *retraction*; and the operator's scoring *script*, with its lookups and its stored results.
 *
 * While the database is down, whatever writes or reads the report log gives 503, and stored results stay as they are.
 */
@Module({
  imports: [StateModule, AccessModule],
  controllers: [
    CategoryController,
    RetractionController,
    EmailController,
    ReputationController,
    SourceController,
    ScoreController,
    ScriptController,
  ],
  providers: [
    CategoryService,
    Rebuilder,
    RetractionService,
    ReportLog,
    DecisionService,
    EmailService,
    RecoveryService,
    ReputationImportService,
    ReputationReader,
    ScriptListing,
    SliceEvaluator,
    Sources,
    EventReader,
    Runner,
    Scorer,
    ScriptService,
  ],
  exports: [
    Rebuilder,
    RetractionService,
    ReportLog,
    DecisionService,
    ReputationReader,
    ScriptListing,
    Scorer,
  ],
})
export class ScoringModule {}
