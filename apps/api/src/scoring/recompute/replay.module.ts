import { Module } from '@nestjs/common';
import { ScriptListingModule } from '../script-listing/script-listing.module.js';
import { Rebuilder } from './rebuilder.js';
import { RetractionController } from './retraction.controller.js';
import { RetractionService } from './retraction.service.js';

@Module({
  imports: [ScriptListingModule],
  controllers: [RetractionController],
  providers: [Rebuilder, RetractionService],
  exports: [Rebuilder, RetractionService],
})
export class ReplayModule {}
