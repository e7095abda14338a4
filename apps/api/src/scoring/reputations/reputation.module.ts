import { Module } from '@nestjs/common';
import { IpModule } from '../../operations/subjects/ip.module.js';
import { EmailController } from './email.controller.js';
import { EmailService } from './email.service.js';
import { RecoveryService } from './recovery.service.js';
import { ReputationImportService } from './reputation-import.service.js';
import { ReputationReader } from './reputation-reader.js';
import { ReputationController } from './reputation.controller.js';

@Module({
  imports: [IpModule],
  controllers: [ReputationController, EmailController],
  providers: [RecoveryService, ReputationImportService, ReputationReader, EmailService],
  exports: [ReputationReader],
})
export class ReputationModule {}
