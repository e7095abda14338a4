import type { IncomingHttpHeaders } from 'node:http';
import type { Target } from 'hawk';

const HOST = /^(?:\[([^\]]+)\]|([^:]+))(?::(\d+))?$/;

/**
 * The host, port and path that a client may have signed. A proxy that ends TLS leaves the port open to doubt,
 * and one that is trusted may have changed all three. Clients differ on the brackets of an IPv6 address.
 */
export function hawkTargets(
  { method, url, headers }: { method: string; url: string; headers: IncomingHttpHeaders },
  isFromTrustedProxy: boolean,
): Target[] {
  const forwarded = (name: string): string | undefined =>
    isFromTrustedProxy ? headers[`x-forwarded-${name}`]?.toString().split(',')[0]?.trim() : undefined;
  const [, ipv6, name = '', stated] = HOST.exec(forwarded('host') ?? headers.host ?? '') ?? [];
  const port = stated ?? forwarded('port');
  const resource = (forwarded('prefix') ?? '').replace(/\/$/, '') + url;
  return (ipv6 ? [ipv6, `[${ipv6}]`] : [name]).flatMap((host) =>
    (port ? [port] : ['443', '80']).map((each) => ({ method, host, port: each, resource })),
  );
}
