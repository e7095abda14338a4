import type { INestApplication } from '@nestjs/common';
import {
  DocumentBuilder,
  SwaggerModule,
  type OpenAPIObject,
  type OperationObject,
  type ResponseObject,
} from '@nestjs/swagger';
import { stringify } from 'yaml';
import { TEXT_REPLY } from '../../platform/http/endpoint.js';
import { TOKEN_PREFIXES } from '../../platform/identity/token.js';

/** The order of the document: first what reports and pulls, and the routes of other protocols last. */
const SECTIONS = [/^\/api\/v1\/report/, /^\/api\/v1\/blocklist/, /^\/api\/v1\/admin/, /^\/(?!compat)/, /^\//];

/** The OpenAPI document, from the routes' own declarations and schemas. */
export function createDocument(app: INestApplication): OpenAPIObject {
  const builder = new DocumentBuilder()
    .setTitle('IRDB')
    .setVersion('1')
    .setDescription(
      'Servers report abuse, scores decay, policies turn scores into blocklists, and firewalls pull them.',
    )
    .addBasicAuth(
      { type: 'http', scheme: 'basic', description: 'Any user name, and a consumer token as the password.' },
      'consumerBasic',
    )
    .addApiKey(
      { type: 'apiKey', in: 'header', name: 'X-Api-Key', description: 'A consumer token.' },
      'bouncerKey',
    )
    .addBearerAuth(
      {
        type: 'http',
        scheme: 'bearer',
        bearerFormat: 'opaque',
        description: "What a CrowdSec log processor's login gives.",
      },
      'logProcessorSession',
    )
    .addApiKey(
      { type: 'apiKey', in: 'header', name: 'Authorization', description: '`APIKey …`, or a Hawk header.' },
      'compatCredential',
    );
  for (const [kind, prefix] of Object.entries(TOKEN_PREFIXES)) {
    builder.addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: `${prefix}…` }, `${kind}Token`);
  }

  const document = SwaggerModule.createDocument(app, builder.build(), {
    operationIdFactory: (_controller, method) => method,
  });
  for (const path of Object.values(document.paths))
    (Object.values(path) as OperationObject[]).forEach(addTextReply);
  const paths = Object.entries(document.paths).sort(([a], [b]) => comparePaths(a, b));
  return { ...document, paths: Object.fromEntries(paths) };
}

/**
 * Nest would list the routes by module. Within a section they are sorted instead, which also puts a fixed path before
 * a template that matches it, since `{` comes after every letter.
 */
function comparePaths(a: string, b: string): number {
  const sectionOf = (path: string): number => SECTIONS.findIndex((start) => start.test(path));
  return sectionOf(a) - sectionOf(b) || (a < b ? -1 : 1);
}

export function toYaml(document: OpenAPIObject): string {
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
}

function addTextReply(operation: OperationObject & { [TEXT_REPLY]?: string }): void {
  const type = operation[TEXT_REPLY];
  if (!type) return;
  const success = operation.responses['200'] as ResponseObject;
  success.content = { [type]: { schema: { type: 'string' } }, ...success.content };
  Reflect.deleteProperty(operation, TEXT_REPLY);
}
