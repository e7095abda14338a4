import { damaged } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { misfit, spoiled, toJson, valuesOf, type Known } from './arbitrary-values.js';

/** As it goes over the wire, but for its credential. */
export interface RawRequest {
  url: string;
  headers: Record<string, string>;
  body?: Buffer;
}

const ENCODINGS = [
  '%',
  '%zz',
  '%00',
  '%ff',
  '%c0%af',
  '%ed%a0%80',
  '%2F',
  '%252F',
  '%2e%2e',
  '%0d%0a',
  '+',
  ';',
];

const HEADERS = {
  accept: 'application/json',
  'accept-encoding': 'gzip;q=0.5, br',
  'content-encoding': 'gzip',
  'content-type': 'application/json; charset=utf-16',
  'if-none-match': 'W/"a", "b"',
  'user-agent': 'crowdsec-firewall-bouncer/v0.0.25',
  'x-acting-user-address': '2001:db8::1',
  'x-forwarded-for': '192.0.2.1, [2001:db8::1]:80',
  host: '[::1]:8081',
  range: 'bytes=0-1',
};

const asText = (value): string => (typeof value === 'string' ? value : toJson(value));
const inUrl = (value): string => encodeURIComponent(asText(value).toWellFormed());
export const inHeader = (bytes: Buffer): string => bytes.toString('latin1').replace(/[^\t -~\x80-\xff]/g, '');

/** Requests for one operation of the OpenAPI document: ordinary ones, ones at its edges, and ones with one fault. */
export function requestsFor(path: string, { parameters = [], requestBody }, known: Known) {
  const [type, { schema } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  const isFile = schema?.format === 'binary';

  const inputs = (bold: boolean) => {
    const fields = parameters.map(({ name, schema }) => [name, valuesOf(schema, name, known, bold)]);
    const requiredKeys = parameters.filter(({ required }) => required).map(({ name }) => name);
    return fc.record({
      values: fc.record(Object.fromEntries(fields), { requiredKeys }),
      body: schema ? valuesOf(schema, isFile ? 'file' : 'body', known, bold) : fc.constant(undefined),
    });
  };

  const encode = ({ values, body }): RawRequest => {
    const given = (place: string) =>
      parameters.filter((each) => each.in === place && each.name in values).map(({ name }) => name);
    const query = given('query').map((name) => `${name}=${inUrl(values[name])}`);
    const headers = given('header').map((name) => [name, inHeader(Buffer.from(asText(values[name])))]);
    return {
      url: `${path.replace(/{(\w+)}/g, (_, name) => inUrl(values[name]))}?${query.join('&')}`,
      headers: { ...(type && { 'content-type': type }), ...Object.fromEntries(headers) },
      body: body === undefined ? undefined : Buffer.from(isFile ? asText(body) : toJson(body)),
    };
  };

  const names = parameters.map(({ name }) => name);
  const faultsOf = (input) => {
    const sound = encode(input);
    const name = fc.constantFrom('__proto__', ...names);
    const encoding = fc.constantFrom(...ENCODINGS);
    const inParameter = fc
      .tuple(name, misfit)
      .map(([key, value]) => encode({ ...input, values: { ...input.values, [key]: value } }));
    const inQuery = fc
      .tuple(name, fc.constantFrom('', '[]', '[a]'), fc.oneof(encoding, misfit.map(inUrl)), fc.nat(1))
      .map(([key, suffix, text, repeats]) => sound.url + `&${key}${suffix}=${text}`.repeat(1 + repeats));
    const inPath = encoding.map((text) => sound.url.replace('?', `${text}?`));
    const inHeaders = fc
      .constantFrom(...Object.entries(HEADERS))
      .chain(([key, text]) => damaged(text).map((bytes) => ({ ...sound.headers, [key]: inHeader(bytes) })));
    return fc.oneof(
      { arbitrary: inParameter, weight: names.length > 1 ? 4 : 1 },
      { arbitrary: fc.oneof(inQuery, inPath).map((url) => ({ ...sound, url })), weight: 2 },
      inHeaders.map((headers) => ({ ...sound, headers })),
      { arbitrary: damaged(sound.body ?? '{}').map((body) => ({ ...sound, body })), weight: isFile ? 8 : 1 },
      { arbitrary: spoiled(input.body).map((body) => encode({ ...input, body })), weight: schema ? 8 : 0 },
    );
  };

  return {
    ordinary: inputs(false).map(encode),
    unusual: fc.noBias(fc.oneof(inputs(true).map(encode), inputs(false).chain(faultsOf))),
  };
}
