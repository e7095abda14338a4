import { Ajv } from 'ajv';
import { describeApi } from '../src/api.js';

// Most schemas are used a few times only, so compiling them costs more than running them.
const ajv = new Ajv({ strict: false, validateFormats: false, code: { optimize: false } });
let described;
let routes: [path: string, pattern: RegExp][];

export function openApi() {
  return (described ??= describeApi().then((document) => {
    // OpenAPI 3.0 has its own spelling of these two.
    const asJsonSchema = (_key, value) => {
      if (value?.exclusiveMinimum === true) return { ...value, exclusiveMinimum: value.minimum };
      if (value?.nullable) return { anyOf: [{ ...value, nullable: undefined }, { type: 'null' }] };
      return value;
    };
    ajv.addSchema(JSON.parse(JSON.stringify(document, asJsonSchema)), 'api');
    return document;
  }));
}

/** Throws unless the document promises this status for the route, and the body fits its schema. */
export async function expectDocumented(
  method: string,
  url: string,
  reply: { status: number; body: unknown },
) {
  const { paths } = await openApi();
  const verb = method.toLowerCase();
  const [pathname] = url.split('?');
  routes ??= Object.keys(paths).map((path) => [path, new RegExp(`^${path.replace(/{\w+}/g, '[^/]+')}$`)]);
  const [path] = routes.find(([path, pattern]) => paths[path][verb] && pattern.test(pathname)) ?? [];
  if (!path) return;

  const status = reply.status in paths[path][verb].responses || reply.status < 413 ? reply.status : 'default';
  if (reply.status === 500 || !paths[path][verb].responses[status]) {
    throw new Error(
      `${method} ${path} answered ${reply.status}, which is not documented: ${JSON.stringify(reply.body)}`,
    );
  }
  if (reply.body === undefined) return;
  const pointer = ['paths', path, verb, 'responses', status, 'content', 'application/json', 'schema'];
  const fits = ajv.getSchema(
    `api#/${pointer.map((part) => encodeURIComponent(`${part}`.replaceAll('/', '~1'))).join('/')}`,
  )!;
  if (!fits(reply.body))
    throw new Error(`${method} ${path}: ${ajv.errorsText(fits.errors)} in ${JSON.stringify(reply.body)}`);
}
