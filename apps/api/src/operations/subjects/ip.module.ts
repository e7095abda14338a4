import { Module } from '@nestjs/common';
import { ReportLog } from '../../scoring/report-log/report-log.js';
import { DecisionService } from '../../scoring/reputations/decision.service.js';
import { IpDetailService } from './ip-detail.service.js';
import { IpExportService } from './ip-export.service.js';
import { IpSearchService } from './ip-search.service.js';
import { IpController } from './ip.controller.js';

@Module({
  controllers: [IpController],
  providers: [IpSearchService, IpExportService, IpDetailService, ReportLog, DecisionService],
  exports: [IpSearchService, DecisionService, ReportLog],
})
export class IpModule {}
