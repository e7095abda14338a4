import { Module } from '@nestjs/common';
import { JobModule } from '../jobs/job.module.js';
import { IpModule } from '../subjects/ip.module.js';
import { CountryRanking } from './country-ranking.js';
import { StatsController } from './stats.controller.js';
import { StatsService } from './stats.service.js';
import { Vitals } from './vitals.js';

@Module({
  imports: [IpModule, JobModule],
  controllers: [StatsController],
  providers: [StatsService, Vitals, CountryRanking],
  exports: [Vitals],
})
export class StatsModule {}
