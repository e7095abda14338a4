import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  newCategorySchema,
  categoryPatchSchema,
  categorySchema,
  type NewCategory,
  type Category,
  type CategoryPatch,
} from './category.schemas.js';
import { CategoryService } from './category.service.js';

const MISSING = { 404: 'There is no such category.' };
const TAKEN = { 409: '`already_exists`: the slug is taken.' };
const IN_USE = { 409: '`category_in_use`: a score or a policy override refers to it.' };

@ApiTags('Categories')
@Controller('api/v1/admin/categories')
export class CategoryController {
  constructor(private readonly categories: CategoryService) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List categories', returns: pageSchema(categorySchema) })
  listCategories(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Category>> {
    return this.categories.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a category', returns: categorySchema, errors: MISSING })
  getCategory(@Param('id', { schema: idParameter }) id: number): Promise<Category> {
    return this.categories.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a category',
    status: 201,
    returns: categorySchema,
    errors: TAKEN,
  })
  createCategory(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newCategorySchema }) body: NewCategory,
  ): Promise<Category> {
    return this.categories.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a category',
    description: 'A new weight or half-life also applies to the scores that exist.',
    returns: categorySchema,
    errors: { ...MISSING, ...TAKEN },
  })
  updateCategory(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: categoryPatchSchema }) body: CategoryPatch,
  ): Promise<Category> {
    return this.categories.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({ access: 'admin', summary: 'Delete a category', status: 204, errors: { ...MISSING, ...IN_USE } })
  deleteCategory(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.categories.remove(actor, id);
  }
}
