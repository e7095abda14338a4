import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';

export type IpDetail = Schemas['IpDetail'];

export function byIp(ip: string): { params: { path: { ip: string } } } {
  return { params: { path: { ip } } };
}

export function detailOf(client: IrdbClient, ip: string): Promise<IpDetail> {
  return unwrap(client.GET('/api/v1/admin/ips/{ip}', byIp(ip)));
}
