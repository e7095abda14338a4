import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  protectedAddressQuery,
  protectedAddressSchema,
  protectedAddressStandingSchema,
  protectionSchema,
  protectionSwitchSchema,
  type ProtectedAddress,
  type ProtectedAddressQuery,
  type ProtectedAddressStanding,
  type Protection,
  type ProtectionSwitch,
} from './protected-address.schemas.js';
import { ProtectedAddressService } from './protected-address.service.js';

const MISSING = { 404: 'There is no such protected address.' };

@ApiTags('Protected addresses')
@Controller('api/v1/admin')
export class ProtectedAddressController {
  constructor(private readonly addresses: ProtectedAddressService) {}

  @Get('protected-addresses')
  @Endpoint({
    access: 'viewer',
    summary: "List the installation's own addresses",
    description:
      'Those of hosts, trusted proxies and operators, once for each reason: the listed ones first, then the newest. ' +
      'They are noted while protection is off too.',
    returns: pageSchema(protectedAddressStandingSchema),
  })
  listProtectedAddresses(
    @Query({ schema: protectedAddressQuery }) query: ProtectedAddressQuery,
  ): Promise<Page<ProtectedAddressStanding>> {
    return this.addresses.list(query);
  }

  @Delete('protected-addresses/:id')
  @Endpoint({
    access: 'operator',
    summary: 'Stop protecting an address for this reason',
    description: 'It stays removed when its host or operator is seen there again.',
    status: 204,
    errors: MISSING,
  })
  removeProtectedAddress(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.addresses.remove(actor, id);
  }

  @Post('protected-addresses/:id/restore')
  @Endpoint({
    access: 'operator',
    summary: 'Protect a removed address again',
    returns: protectedAddressSchema,
    errors: MISSING,
  })
  restoreProtectedAddress(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<ProtectedAddress> {
    return this.addresses.restore(actor, id);
  }

  @Get('protection')
  @Endpoint({ access: 'viewer', summary: 'Get whether addresses are protected', returns: protectionSchema })
  getProtection(): Promise<Protection> {
    return this.addresses.protection();
  }

  @Put('protection')
  @Endpoint({
    access: 'admin',
    summary: 'Switch protection on or off',
    description: 'While it is on, only a manual block can list a protected address.',
    returns: protectionSchema,
  })
  setProtection(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: protectionSwitchSchema }) { enabled }: ProtectionSwitch,
  ): Promise<Protection> {
    return this.addresses.setProtection(actor, enabled);
  }
}
