import { describe, expect, it } from 'vitest';
import { bareMessage } from '../../../envelopes/message.js';
import { FIELDS } from '../../../events/log-request.js';
import { checkLogFormat, LineParser } from '../line-parser.js';

const parse = (format: string, line: string) =>
  new LineParser({ trustedProxies: [], logFormats: [format] }).parse(bareMessage(line, 1));

describe('a format', () => {
  const LINE =
    '401 example.org 203.0.113.7 ann [01/Mar/2026:12:00:00 +0000] "POST /a?b=\\x22 HTTP/1.1" 5 "curl" "/from" "192.0.2.1"';
  const START = '$status $host $remote_addr $remote_user [$time_local] ';
  const END = '"$request" $bytes_sent "$http_user_agent" "$http_referer" "$http_x_forwarded_for"';
  const APACHE = '%>s %v %{c}a %u %t "%r" %O "%{User-agent}i" "%{Referer}i" "%{X-Forwarded-For}i"';
  const escaped = (text: string) => text.replaceAll('"', '\\"');

  it.each([
    START + END,
    `${START}${END}\n`,
    START.replace('$host', '${host}') + END,
    `'${START}' '${END}'`,
    `main '${START}${END}';`,
    `log_format main escape=default '${START}' # it's long\n    "${escaped(END)}"; # done`,
    START + END.replace('$request', '$request_method $uri$is_args$args $server_protocol'),
    APACHE,
    escaped(APACHE),
    `LogFormat "${escaped(APACHE).replace('%u ', '%u \\\n')}" mine`,
    APACHE.replace('%r', '%m %U%q %H'),
  ])('gives every field when written as %j', (format) => {
    const request = parse(format, LINE)!;
    expect(Object.fromEntries(FIELDS.map((name) => [name, request.field(name)]))).toEqual({
      ...{ url: '/a?b="', method: 'POST', protocol: 'HTTP/1.1', status: '401', bytes: '5' },
      ...{ referrer: '/from', user_agent: 'curl', user: 'ann', host: 'example.org' },
    });
    expect(request).toMatchObject({ path: '/a', claimedClient: '192.0.2.1', hasCredentials: true });
    expect(request.time).toBe(Date.parse('2026-03-01T12:00:00Z'));
  });

  it("takes Apache's empty user name for credentials", () => {
    expect(parse(APACHE, LINE.replace('ann', '""'))!.hasCredentials).toBe(true);
    expect(parse(APACHE, LINE.replace('ann', '-'))!.hasCredentials).toBe(false);
  });

  it('divides a host from the URL after it', () => {
    const format = '$remote_addr $msec "$scheme://$host$request_uri"';
    const request = parse(format, '203.0.113.7 1772366400.250 "https://example.org/a/b?c"')!;
    expect([request.field('host'), request.field('url')]).toEqual(['example.org', '/a/b?c']);
  });

  it('leaves the keys of a JSON line to rules', () => {
    const format = '{"ip":"$remote_addr","at":$msec,"r":"$request","geo":{"city":"$city"}}';
    const line = '{"ip":"203.0.113.7","at":1772366400.250,"r":"GET /\\u0016","geo":{"city":"Graz"}}';
    const request = parse(format, line)!;
    expect([request.path, request.jsonField('geo.city')]).toEqual(['/\x16', 'Graz']);
  });
});

it.each([
  ['combined', /has no variables/],
  ['[$time_local] "$request"', /no variable for the client's address/],
  ['$http_x_forwarded_for [$time_local] "$request"', /Anybody can send \$http_x_forwarded_for/],
  ['$remote_addr "$request"', /has no time/],
  ['%h %{%d.%m.}t "%r"', /has no time/],
  ['$remote_addr $msec $status', /has no request/],
  ['$remote_addr $msec "$request" $status$foo', /nothing between \$status and \$foo/],
  [
    '$http_x_forwarded_for $remote_addr - $remote_user [$time_local] "$request"',
    /text in \$http_x_forwarded_for could pass for \$remote_addr/,
  ],
  ['%t %{Host}i %h %u "%r"', /text in %\{Host\}i could pass for %h/],
  ['$msec $request $remote_addr', /text in \$request could pass/],
  ['$msec $mine $remote_addr $request', /text in \$mine could pass/],
  ['$msec|$host|$remote_addr|$request', /text in \$host could pass/],
  ['$remote_addr:$http_host $msec "$request"', /text in \$http_host could pass/],
  ['$http_host $remote_addr $msec "$request"', /\$http_host so near its start/],
  ['$time_iso8601 $remote_addr $http_x_forwarded_for "$request"', /\$http_x_forwarded_for so near its start/],
  [`log_format a escape=none '$remote_addr $msec "$request"';`, /escape=none/],
  [`log_format a '$remote_addr $msec "$request";`, /quote that is not closed/],
  ['$remote_addr $msec\\n"$request"', /line break/],
])('refuses %j', (format, cause) => expect(() => checkLogFormat(format)).toThrow(cause));
