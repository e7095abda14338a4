import { Module } from '@nestjs/common';
import { SourceModule } from '../script-lookups/source.module.js';
import { EventReader } from './event-reader.js';
import { Runner } from './runner.js';
import { ScoreController } from './score.controller.js';
import { Scorer } from './scorer.js';
import { ScriptController } from './script.controller.js';
import { ScriptService } from './script.service.js';

@Module({
  imports: [SourceModule],
  controllers: [ScriptController, ScoreController],
  providers: [EventReader, Runner, Scorer, ScriptService],
  exports: [Scorer],
})
export class ScriptModule {}
