import { Module } from '@nestjs/common';
import { AllowlistImportController, BlockImportController } from './import.controller.js';
import { ImportService } from './import.service.js';

@Module({ controllers: [AllowlistImportController, BlockImportController], providers: [ImportService] })
export class ImportModule {}
