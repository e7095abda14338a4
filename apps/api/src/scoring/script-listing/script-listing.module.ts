import { Module } from '@nestjs/common';
import { ScriptModule } from '../script/script.module.js';
import { ScriptListing } from './script-listing.js';
import { SliceEvaluator } from './slice-evaluator.js';

@Module({ imports: [ScriptModule], providers: [ScriptListing, SliceEvaluator], exports: [ScriptListing] })
export class ScriptListingModule {}
