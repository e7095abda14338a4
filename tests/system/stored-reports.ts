import { createServer, type Server, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { createClient, unwrap, type Schemas } from '@irdb/client';
import type { Target } from '@irdb/harness/requests';

export async function reportsOf({ url, credentials }: Target, ip: string): Promise<Schemas['Report'][]> {
  const admin = createClient({ url, token: credentials.adminToken });
  return (await unwrap(admin.GET('/api/v1/admin/ips/{ip}/reports', { params: { path: { ip } } }))).items;
}

/** Passes reports on to IRDB. Once one is stored, `reply` decides what its sender gets to see. */
export function gatewayTo(irdb: Target, reply: (response: ServerResponse, receipt: string) => void): Server {
  return createServer(async (request, response) => {
    const names = ['authorization', 'content-type', 'idempotency-key'].filter(
      (name) => request.headers[name],
    );
    const headers = names.map((name): [string, string] => [name, String(request.headers[name])]);
    const stored = await fetch(irdb.url + request.url, {
      method: 'POST',
      headers,
      body: await buffer(request),
    });
    response.statusCode = stored.status;
    reply(response, await stored.text());
  });
}
