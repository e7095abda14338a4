/** Sample hosts. They join and send heartbeats through the real API, but have no log and no firewall behind them. */
import { setTimeout as delay } from 'node:timers/promises';
import { createClient, unwrap, type IrdbClient, type Schemas } from '@irdb/client';

const HEARTBEAT_MS = 10_000;

interface Sample {
  readonly name: string;
  readonly policyId: number;
  readonly mode: Schemas['Host']['mode'];
  /** About how many packets from listed addresses reach it in an hour. */
  readonly perHour: number;
  readonly logs: readonly string[];
  /** Set for a host that can't parse its logs. */
  readonly problem?: string;
}

const SAMPLES: readonly Sample[] = [
  {
    name: 'app-01',
    policyId: 2,
    mode: 'enforce',
    perHour: 1900,
    logs: ['journal', '/var/log/nginx/access.log'],
  },
  {
    name: 'app-02',
    policyId: 2,
    mode: 'enforce',
    perHour: 1400,
    logs: ['journal', '/var/log/nginx/access.log'],
  },
  { name: 'git', policyId: 1, mode: 'enforce', perHour: 650, logs: ['journal'] },
  { name: 'mx', policyId: 3, mode: 'observe', perHour: 240, logs: ['journal', '/var/log/mail.log'] },
  {
    name: 'shop',
    policyId: 2,
    mode: 'enforce',
    perHour: 820,
    logs: ['/var/log/apache2/access.log'],
    problem: 'No line parses. The last one: shop.example.com|GET /cart|200',
  },
];

export class SampleHosts {
  private readonly hosts: SampleHost[] = [];

  async join(url: string, admin: IrdbClient): Promise<void> {
    for (const sample of SAMPLES) {
      const body = { policy_id: sample.policyId, mode: sample.mode };
      const { code } = await unwrap(admin.POST('/api/v1/admin/host-codes', { body }));
      const joined = await unwrap(admin.POST('/api/v1/hosts/join', { body: { code, name: sample.name } }));
      this.hosts.push(new SampleHost(sample, joined.consumer_token));
    }
  }

  /** A heartbeat from each, with what it has counted in the `span` of ms that ends at `now`. */
  async beat(url: string, now: number, span: number): Promise<void> {
    await Promise.all(this.hosts.map((host) => host.beat(url, now, span)));
  }

  /** Like an agent, it goes on after a heartbeat that fails. It keeps no process alive. */
  async keepBeating(url: string): Promise<never> {
    for (;;) {
      await this.beat(url, Date.now(), HEARTBEAT_MS).catch(() => undefined);
      await delay(HEARTBEAT_MS, undefined, { ref: false });
    }
  }
}

class SampleHost {
  private mode: Sample['mode'];
  private readonly packets = { enforce: 0, observe: 0 };

  constructor(
    private readonly sample: Sample,
    private readonly token: string,
  ) {
    this.mode = sample.mode;
  }

  async beat(url: string, now: number, span: number): Promise<void> {
    const { perHour, logs, problem } = this.sample;
    const hour = now / 3_600_000;
    const rhythm = 1 + 0.4 * Math.sin((hour / 24) * 2 * Math.PI) + 0.25 * Math.sin(hour * perHour);
    this.packets[this.mode] += (perHour * rhythm * span) / 3_600_000;
    const traffic = this.packets.enforce + this.packets.observe;
    const lines = (position: number): number => Math.floor(traffic * (0.3 + 4 * position));

    const client = createClient({ url, token: this.token });
    const pull = client.GET('/api/v1/blocklist', { parseAs: 'text' });
    const list: unknown = await unwrap(pull);
    const body = {
      version: '0.1.0',
      run: 'sample',
      mode: this.mode,
      firewall: 'nftables',
      etag: (await pull).response.headers.get('etag'),
      entries: String(list).split('\n').length - 1,
      detections: problem ? 0 : Math.floor(traffic / 90),
      dropped: Math.floor(this.packets.enforce),
      observed: Math.floor(this.packets.observe),
      logs: logs.map((name, at) =>
        problem
          ? { name, parsed: 0, unparsed: lines(at), problem }
          : { name, parsed: lines(at), unparsed: 0 },
      ),
    };
    this.mode = (await unwrap(client.POST('/api/v1/hosts/heartbeat', { body }))).mode;
  }
}
