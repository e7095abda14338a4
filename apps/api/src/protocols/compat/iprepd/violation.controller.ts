import { Body, Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { AnySubject } from '../../../platform/database/keys.js';
import { Endpoint } from '../../../platform/http/endpoint.js';
import { Caller, type CompatCaller } from '../../../platform/identity/caller.js';
import { Log } from '../../../platform/logging/log.js';
import { COMPAT_READ, COMPAT_WRITE } from '../compat-gate.js';
import { Violations, type Violation } from '../violations.js';
import {
  batchSchema,
  objectParameter,
  objectType,
  parseObject,
  violationKindSchema,
  violationSchema,
  type Batch,
  type ObjectType,
  type ViolationFields,
  type ViolationKind,
} from './iprepd.schemas.js';

const TYPE = { schema: objectType };
const NAMES_LOGGED = 10;

@ApiTags('iprepd')
@Controller('compat/iprepd/violations')
export class IprepdViolationController {
  constructor(
    private readonly violations: Violations,
    private readonly log: Log,
  ) {}

  @Get()
  @Endpoint({
    access: COMPAT_READ,
    summary: 'List the kinds of violation, which are the categories',
    returns: z.array(violationKindSchema),
  })
  listIprepdViolations(): ViolationKind[] {
    return [...this.violations.kinds].map(([name, { penalty, decreaseLimit }]) => ({
      name,
      penalty,
      decreaselimit: decreaseLimit,
    }));
  }

  @Put('type/:type/:object')
  @Endpoint({ access: COMPAT_WRITE, summary: 'Report a violation' })
  applyIprepdViolation(
    @Caller() caller: CompatCaller,
    @Param('type', TYPE) type: ObjectType,
    @Param('object', { schema: objectParameter }) object: string,
    @Body({ schema: violationSchema }) body: ViolationFields,
  ): Promise<void> {
    return this.applyKnown(caller, [toViolation(parseObject(type, object), body)]);
  }

  @Put('type/:type')
  @Endpoint({
    access: COMPAT_WRITE,
    summary: 'Report up to 1,000 violations',
    description: 'If one is malformed, none is applied.',
  })
  applyIprepdViolations(
    @Caller() caller: CompatCaller,
    @Param('type', TYPE) type: ObjectType,
    @Body({ schema: batchSchema }) batch: Batch,
  ): Promise<void> {
    const violations = batch.map((entry, at) => {
      const object = entry.object || (type === 'ip' ? entry.ip : undefined);
      return toViolation(parseObject(type, object, `${at}.object`), entry);
    });
    return this.applyKnown(caller, violations);
  }

  /** The database says which names are unknown: the index may not have a category that a replica just made. */
  private async applyKnown(caller: CompatCaller, violations: readonly Violation[]): Promise<void> {
    const positions = await this.violations.apply(caller, violations);
    if (positions.length === 0) return;
    const unknown = new Set(positions.map((at) => (violations[at] as Violation).name));
    const names = [...unknown].slice(0, NAMES_LOGGED).map((name) => name.slice(0, 255));
    this.log.warn({ violations: names, reporter_id: caller.reporterId }, 'unknown violation ignored');
    const known = violations.filter(({ name }) => !unknown.has(name));
    await this.applyKnown(caller, known);
  }
}

function toViolation(subject: AnySubject, fields: ViolationFields): Violation {
  const { violation: name, suppress_recovery: seconds = 0 } = fields;
  return { subject, name, suppressSeconds: seconds > 0 ? seconds : undefined };
}
