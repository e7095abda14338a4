import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Inject, Injectable } from '@nestjs/common';
import { Checker } from '../../delivery/blocklist/checker.js';
import { Database } from '../../platform/database/database.js';
import { localUrl, type Listener } from '../../platform/http/listener.js';
import { Port } from '../../platform/http/port.js';
import { Log } from '../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { explainListenError, StartupError } from '../../platform/settings/startup-error.js';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { allowOnly } from './clients.js';
import { followPolicy } from './served-list.js';
import { TcpServer } from './tcp.js';
import { createUdpServer } from './udp.js';
import { Zone } from './zone.js';

const FREE_PORT_ATTEMPTS = 10;

/** Serves the DNS blocklist, if its port is set. */
@Injectable()
export class DnsPort extends Port {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly checker: Checker,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    super();
  }

  protected async listen(): Promise<Listener | undefined> {
    const { settings, clock, log } = this;
    const { DNS_PORT: port, DNS_ZONE: name, DNS_POLICY: policy, BIND_HOST: host } = settings;
    if (port === undefined || name === undefined || policy === undefined) return undefined;
    await requirePolicy(this.database, policy);

    const list = followPolicy(policy, this.index, this.checker, log);
    const zone = new Zone({ name, ttl: settings.DNS_TTL, list, clock, log });
    for (let attempt = 1; ; attempt++) {
      try {
        return await bind(zone, allowOnly(settings.DNS_ALLOW), log, port, host);
      } catch (error) {
        // A port that was free for TCP may be taken for UDP.
        if (port !== 0 || attempt === FREE_PORT_ATTEMPTS)
          throw explainListenError(error, 'DNS_PORT', port, host);
      }
    }
  }
}

/** Asks the database, not the index: once that is loaded, a first start has credentials that it must show. */
async function requirePolicy({ prisma }: Database, name: string): Promise<void> {
  const policies = await prisma.policy.findMany({ select: { name: true }, orderBy: { id: 'asc' } });
  const names = policies.map((policy) => policy.name);
  if (names.includes(name)) return;
  throw new StartupError(`DNS_POLICY is "${name}", which is not a policy. There are: ${names.join(', ')}.`);
}

async function bind(
  zone: Zone,
  isAllowed: (peer: string) => boolean,
  log: Log,
  port: number,
  host: string,
): Promise<Listener> {
  const tcp = new TcpServer(zone, isAllowed, log);
  await once(tcp.server.listen(port, host), 'listening');
  const bound = tcp.server.address() as AddressInfo;

  const udp = createUdpServer(bound.family === 'IPv6' ? 6 : 4, zone, isAllowed, log);
  const close = async (): Promise<void> => {
    await Promise.all([tcp.close(), once(udp.close(), 'close')]);
  };
  // With no lookup to wait for, `bind` reports before it returns.
  const listening = once(udp, 'listening');
  udp.bind(bound.port, bound.address);
  await listening.catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return { name: 'DNS', url: localUrl(bound).replace('http:', 'dns:'), close };
}
