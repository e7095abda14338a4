import { createServer, type RequestListener } from 'node:http';
import { Namespace } from './namespace.js';

export type Family = 4 | 6;
export type Addresses = Readonly<Record<Family, string>>;

export const FAMILIES: readonly Family[] = [4, 6];
export const SERVER_ADDRESSES: Addresses = { 4: '192.0.2.1', 6: '2001:db8::1' };

/** With one hardware address at both ends, a link needs no neighbour discovery, which a ban would disturb. */
const LINK = 'address 02:00:00:00:00:01';
const CURL_COULD_NOT_CONNECT = 7;
const CURL_TIMED_OUT = 28;

/** A machine that visits the server. */
export class Client {
  constructor(
    readonly namespace: Namespace,
    readonly addresses: Addresses,
    /** The /64 that a report of its IPv6 address lists. No other client shares it. */
    readonly subnet: string,
    readonly server: Addresses = SERVER_ADDRESSES,
  ) {}

  /** The server's HTTP status, or `refused` if the connection is rejected, or dropped for half a second. */
  async get(family: Family, port = 80, path = '/'): Promise<number | 'refused'> {
    const host = family === 4 ? this.server[4] : `[${this.server[6]}]`;
    const curl = this.namespace.run('curl', [
      ...['-q', '-sS', '--globoff', '--connect-timeout', '0.5', '-o', '/dev/null', '-w', '%{http_code}'],
      `http://${host}:${port}${path}`,
    ]);
    const status = await curl.exited;
    if (status === CURL_COULD_NOT_CONNECT || status === CURL_TIMED_OUT) return 'refused';
    return Number(await curl.output());
  }

  /** Whether an HTTP server on that port answers at all. */
  async canConnect(family: Family, port = 80): Promise<boolean> {
    return (await this.get(family, port)) !== 'refused';
  }
}

/** A server and its clients, each in a namespace of its own. The host's network is left as it is. */
export class Network {
  private readonly namespaces: Namespace[] = [];
  private clientCount = 0;

  private constructor(readonly server: Namespace) {}

  static async create(): Promise<Network> {
    return new Network(await Namespace.create());
  }

  /** The nth client has the addresses 198.51.100.n and 2001:db8:n::1. */
  async addClient(): Promise<Client> {
    const n = ++this.clientCount;
    const addresses = { 4: `198.51.100.${n}`, 6: `2001:db8:${n}::1` };
    const namespace = await Namespace.create();
    this.namespaces.push(namespace);
    await link(this.server, SERVER_ADDRESSES, `client${n}`, namespace, addresses);
    return new Client(namespace, addresses, `2001:db8:${n}::/64`);
  }

  /** Serves HTTP to the clients, in both families, from this process. */
  async serve(port = 80, listener: RequestListener = (_request, response) => response.end()): Promise<void> {
    const server = createServer(listener);
    await this.server.listen((socket) => server.emit('connection', socket), '::', port);
  }

  async remove(): Promise<void> {
    await Promise.all([this.server, ...this.namespaces].map((namespace) => namespace.remove()));
  }
}

/** Joins two namespaces. The link is called `device` in the first, and `server` in the second. */
export async function link(
  first: Namespace,
  firstAddresses: Addresses,
  device: string,
  second: Namespace,
  secondAddresses: Addresses,
): Promise<void> {
  await first.configure([
    `link add name ${device} ${LINK} type veth peer name server ${LINK} netns ${second.name}`,
    ...linkCommands(device, firstAddresses, secondAddresses),
  ]);
  await second.configure(linkCommands('server', secondAddresses, firstAddresses));
}

function linkCommands(device: string, own: Addresses, peer: Addresses): string[] {
  return [
    `link set dev ${device} arp off up`,
    `address add ${own[4]}/32 dev ${device}`,
    `address add ${own[6]}/128 dev ${device} nodad`,
    ...FAMILIES.map((family) => `route add ${peer[family]} dev ${device}`),
  ];
}
