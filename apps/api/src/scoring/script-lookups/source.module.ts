import { Module } from '@nestjs/common';
import { SourceController } from './source.controller.js';
import { Sources } from './sources.js';

@Module({ controllers: [SourceController], providers: [Sources], exports: [Sources] })
export class SourceModule {}
