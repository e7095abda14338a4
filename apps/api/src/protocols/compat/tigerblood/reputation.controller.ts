import { Body, Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint, type EndpointOptions } from '../../../platform/http/endpoint.js';
import { cidr, type Cidr } from '../../../platform/http/fields.js';
import { Caller, type CompatCaller } from '../../../platform/identity/caller.js';
import { COMPAT_READ, COMPAT_WRITE } from '../compat-gate.js';
import {
  addressParameter,
  lengthParameter,
  networkAt,
  newReputationSchema,
  reputationSchema,
  type NewReputation,
  type Reputation,
} from './tigerblood.schemas.js';
import { TigerbloodService } from './tigerblood.service.js';

const READ: Omit<EndpointOptions, 'summary'> = {
  access: COMPAT_READ,
  description: 'The smallest network that contains it and has a reputation answers.',
  returns: reputationSchema,
  errors: { 404: 'There is none, an exception covers it, or it is protected.' },
};

@ApiTags('Tigerblood')
@Controller('compat/tigerblood')
export class TigerbloodReputationController {
  constructor(private readonly tigerblood: TigerbloodService) {}

  @Get(':ip')
  @Endpoint({ ...READ, summary: "Get an address's reputation" })
  getTigerbloodAddress(@Param('ip', { schema: cidr }) { prefix }: Cidr): Reputation {
    return this.tigerblood.reputationOf(prefix);
  }

  @Get(':ip/:length')
  @Endpoint({ ...READ, summary: "Get a network's reputation" })
  getTigerbloodNetwork(
    @Param('ip', { schema: addressParameter }) ip: string,
    @Param('length', { schema: lengthParameter }) length: string,
  ): Reputation {
    return this.tigerblood.reputationOf(networkAt(ip, length));
  }

  @Put(':ip')
  @Endpoint({ access: COMPAT_WRITE, summary: "Set an address's reputation" })
  setTigerbloodAddress(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: cidr }) { prefix }: Cidr,
    @Body({ schema: newReputationSchema }) to: NewReputation,
  ): Promise<void> {
    return this.tigerblood.set(caller, prefix, to);
  }

  @Put(':ip/:length')
  @Endpoint({ access: COMPAT_WRITE, summary: "Set a network's reputation" })
  setTigerbloodNetwork(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: addressParameter }) ip: string,
    @Param('length', { schema: lengthParameter }) length: string,
    @Body({ schema: newReputationSchema }) to: NewReputation,
  ): Promise<void> {
    return this.tigerblood.set(caller, networkAt(ip, length), to);
  }

  @Delete(':ip')
  @Endpoint({ access: COMPAT_WRITE, summary: "Delete an address's reputation" })
  deleteTigerbloodAddress(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: cidr }) { prefix }: Cidr,
  ): Promise<void> {
    return this.tigerblood.forget(caller, prefix);
  }

  @Delete(':ip/:length')
  @Endpoint({ access: COMPAT_WRITE, summary: "Delete a network's reputation, and none inside it" })
  deleteTigerbloodNetwork(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: addressParameter }) ip: string,
    @Param('length', { schema: lengthParameter }) length: string,
  ): Promise<void> {
    return this.tigerblood.forget(caller, networkAt(ip, length));
  }
}
