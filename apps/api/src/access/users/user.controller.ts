import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  newUserSchema,
  userPatchSchema,
  userSchema,
  type NewUser,
  type User,
  type UserPatch,
} from './user.schemas.js';
import { UserService } from './user.service.js';

const MISSING = { 404: 'There is no such user.' };
const TAKEN = { 409: '`already_exists`: the username is taken.' };
const LAST_ADMIN = { 409: '`last_admin`: no enabled admin user would be left.' };

@ApiTags('Users')
@Controller('api/v1/admin/users')
export class UserController {
  constructor(private readonly users: UserService) {}

  @Get()
  @Endpoint({ access: 'admin', summary: 'List users', returns: pageSchema(userSchema) })
  listUsers(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<User>> {
    return this.users.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'admin', summary: 'Get a user', returns: userSchema, errors: MISSING })
  getUser(@Param('id', { schema: idParameter }) id: number): Promise<User> {
    return this.users.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a local user',
    description: 'Users of an OIDC provider are created by their first sign-in.',
    status: 201,
    returns: userSchema,
    errors: TAKEN,
  })
  createUser(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newUserSchema }) body: NewUser,
  ): Promise<User> {
    return this.users.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a user',
    description: 'Each OIDC sign-in sets the role again, from the groups at the provider.',
    returns: userSchema,
    errors: { ...MISSING, ...LAST_ADMIN },
  })
  updateUser(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: userPatchSchema }) body: UserPatch,
  ): Promise<User> {
    return this.users.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Delete a user',
    description: 'An OIDC user comes back at the next sign-in. To keep one out, disable it.',
    status: 204,
    errors: { ...MISSING, ...LAST_ADMIN },
  })
  deleteUser(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.users.remove(actor, id);
  }
}
