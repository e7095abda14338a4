import { Module } from '@nestjs/common';
import { ConsumerController } from '../../access/consumers/consumer.controller.js';
import { ConsumerService } from '../../access/consumers/consumer.service.js';
import { ReporterController } from '../../access/reporters/reporter.controller.js';
import { ReporterService } from '../../access/reporters/reporter.service.js';
import { SignInController } from '../../access/sign-in/sign-in.controller.js';
import { SignInService } from '../../access/sign-in/sign-in.service.js';
import { TokenController } from '../../access/tokens/token.controller.js';
import { TokenService } from '../../access/tokens/token.service.js';
import { MeController } from '../../access/users/me.controller.js';
import { UserController } from '../../access/users/user.controller.js';
import { UserService } from '../../access/users/user.service.js';
import { PolicyController } from '../../delivery/policies/policy.controller.js';
import { PolicyService } from '../../delivery/policies/policy.service.js';
import { PreviewService } from '../../delivery/policies/preview.service.js';
import { AllowlistController } from '../../intake/manual-lists/allowlist.controller.js';
import { BlockController } from '../../intake/manual-lists/block.controller.js';
import { EntryService } from '../../intake/manual-lists/entry.service.js';
import { AuditController } from '../../operations/audit/audit.controller.js';
import { AuditService } from '../../operations/audit/audit.service.js';
import { CategoryController } from '../../scoring/categories/category.controller.js';
import { CategoryService } from '../../scoring/categories/category.service.js';

/** The admin collections, and the sign-in that the console needs to reach them. */
@Module({
  controllers: [
    BlockController,
    AllowlistController,
    ReporterController,
    ConsumerController,
    PolicyController,
    CategoryController,
    TokenController,
    UserController,
    MeController,
    AuditController,
    SignInController,
  ],
  providers: [
    EntryService,
    ReporterService,
    ConsumerService,
    PolicyService,
    PreviewService,
    CategoryService,
    TokenService,
    UserService,
    AuditService,
    SignInService,
  ],
})
export class AdminModule {}
