import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { createDocument } from './openapi/document.js';
import { ServerModule } from './server.module.js';

/** The OpenAPI document with no server and no database: in preview mode, Nest builds no provider. */
export async function describeApi(): Promise<OpenAPIObject> {
  const options = { preview: true, logger: false, abortOnError: false } as const;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its plain options as a class.
  return createDocument(await NestFactory.create(ServerModule.within({}), new FastifyAdapter(), options));
}
