import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from '../../platform/http/endpoint.js';
import { id } from '../../platform/http/fields.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { role } from './user.schemas.js';

const meSchema = z
  .object({
    kind: z.enum(['user', 'admin-token']),
    id: id.describe('Of the user or the token.'),
    name: z.string(),
    role,
    source_ip: z
      .string()
      .nullable()
      .describe('Where the request came from, as the audit log would record it.'),
  })
  .meta({ id: 'Me' });

type Me = z.output<typeof meSchema>;

@ApiTags('Users')
@Controller('api/v1/admin/me')
export class MeController {
  @Get()
  @Endpoint({ access: 'viewer', summary: 'Show who is calling', returns: meSchema })
  getMe(@Caller() { actor, role }: AdminCaller): Me {
    return { kind: actor.kind, id: actor.id, name: actor.name, role, source_ip: actor.sourceIp };
  }
}
