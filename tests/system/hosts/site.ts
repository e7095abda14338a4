import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { Namespace } from '@irdb/harness/namespace';
import { Client, FAMILIES, link, type Addresses } from '@irdb/harness/network';
import { Program } from '@irdb/harness/program';
import { Host, type Logger, type Machine } from './host.js';

export const GATEWAY: Addresses = { 4: '192.0.2.254', 6: '2001:db8::fe' };
export const IRDB_ADDRESS = '192.0.2.100';
export const IRDB_URL = `http://${IRDB_ADDRESS}:8081`;

/** IRDB, hosts and other machines around one router, all in namespaces. IRDB answers at an address of the router. */
export class Site {
  private readonly namespaces: Namespace[] = [];
  private readonly hosts: Host[] = [];

  private constructor(
    readonly router: Namespace,
    private readonly installation: Installation,
    public irdb: RunningIrdb,
  ) {}

  static async create(): Promise<Site> {
    const installation = new Installation();
    const irdb = await installation.start();
    const site = new Site(await Namespace.create(), installation, irdb);
    const forward = 'echo 1 | tee /proc/sys/net/ipv4/ip_forward /proc/sys/net/ipv6/conf/all/forwarding';
    await site.router.run('sh', ['-c', forward]).output();
    await site.router.configure([`address add ${IRDB_ADDRESS}/32 dev lo`]);
    await site.router.listen((inner) => site.relay(inner), IRDB_ADDRESS, Number(new URL(IRDB_URL).port));
    await new Program('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', site.key]).output();
    return site;
  }

  get folder(): string {
    return this.installation.directory;
  }

  /** Every host lets its user in with this key. */
  get key(): string {
    return join(this.folder, 'key');
  }

  /** The nth host has the address 192.0.2.n, and serves HTTP on port 80. */
  async addHost(name: string, logger: Logger): Promise<Host> {
    const n = this.hosts.length + 1;
    const machine = await this.addMachine({ 4: `192.0.2.${n}`, 6: `2001:db8::${n}` });
    await serve(machine.namespace, '::', 80, (_request, response) => response.end());
    const host = await Host.boot(name, logger, machine, this.folder);
    this.hosts.push(host);
    return host;
  }

  async addMachine(addresses: Addresses): Promise<Machine> {
    const namespace = await Namespace.create();
    const device = `machine${this.namespaces.push(namespace)}`;
    await link(this.router, GATEWAY, device, namespace, addresses);
    await namespace.configure(
      FAMILIES.map((family) => `route add default via ${GATEWAY[family]} dev server`),
    );
    return { namespace, addresses };
  }

  /** Serves something else at IRDB's address, and returns its URL. */
  async serve(listener: RequestListener): Promise<string> {
    return `http://${IRDB_ADDRESS}:${await serve(this.router, IRDB_ADDRESS, 0, listener)}`;
  }

  /** IRDB behind TLS. Returns its URL, and a certificate that nobody trusts yet. */
  async serveTls(): Promise<{ url: string; certificate: string }> {
    const pem = join(this.folder, 'tls');
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=irdb -addext subjectAltName=IP:${IRDB_ADDRESS}`;
    const certificate = await new Program('openssl', [...request.split(' '), '-keyout', pem]).output();
    const server = createTlsServer({ key: await readFile(pem), cert: certificate }, (inner) =>
      this.relay(inner),
    );
    const port = await this.router.listen((socket) => server.emit('connection', socket), IRDB_ADDRESS);
    return { url: `https://${IRDB_ADDRESS}:${port}`, certificate };
  }

  async stopIrdb(): Promise<void> {
    await this.irdb.program.stop();
  }

  async startIrdb(): Promise<void> {
    this.irdb = await this.installation.start();
  }

  async remove(): Promise<void> {
    await Promise.all(this.hosts.map((host) => host.shutDown()));
    await Promise.all([this.router, ...this.namespaces].map((namespace) => namespace.remove()));
    await this.installation.remove();
  }

  private relay(inner: Socket): void {
    const outer = connect({ host: '127.0.0.1', port: Number(new URL(this.irdb.url).port), noDelay: true });
    outer.on('error', () => inner.destroy());
    inner.on('error', () => inner.destroy()).on('close', () => outer.destroy());
    inner.pipe(outer).pipe(inner);
  }
}

export function clientOf(host: Host, { namespace, addresses }: Machine): Client {
  return new Client(namespace, addresses, addresses[6].replace(/::.*/, '::/64'), host.addresses);
}

function serve(
  namespace: Namespace,
  address: string,
  port: number,
  listener: RequestListener,
): Promise<number> {
  const server = createServer(listener);
  return namespace.listen((socket) => server.emit('connection', socket), address, port);
}
