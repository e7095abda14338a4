import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { linesOf } from '@irdb/harness/requests';
import { query } from '../../../apps/api/test/databases.js';
import { chooseAccount } from '../../../packages/postgres/src/account.js';
import { provideBinaries } from '../../../packages/postgres/src/binaries.js';
import { clusterPath, prepareCluster, type Site } from '../../../packages/postgres/src/cluster.js';
import { findFreePort } from '../../../packages/postgres/src/port.js';
import { Server } from '../../../packages/postgres/src/server.js';
import { eventually } from './expectations.js';

/** The files that the embedded server keeps in a directory, and what they tell of it while it runs. */
export class ClusterFiles {
  constructor(readonly directory: string) {}

  get pid(): number {
    return Number(this.pidFile[0]);
  }

  url(port = Number(this.pidFile[3])): string {
    const password = readFileSync(join(this.directory, 'password'), 'utf8').trim();
    return `postgresql://irdb:${password}@127.0.0.1:${port}/postgres`;
  }

  /** `kill -9` of the postmaster, all its children, and any `others`, in one go. */
  async killAll(...others: number[]): Promise<void> {
    const { pid } = this;
    const children = linesOf(await new Program('ps', ['-o', 'pid=', '--ppid', String(pid)]).output());
    // Its status says nothing, since a child may have ended by itself meanwhile.
    await new Program('kill', ['-9', ...[...others, pid, ...children.map(Number)].map(String)]).exited;
  }

  private get pidFile(): string[] {
    return readFileSync(join(clusterPath(this.directory), 'postmaster.pid'), 'utf8').split('\n');
  }
}

/** A PostgreSQL that nobody restarts. */
export class Cluster extends ClusterFiles {
  private server: Server | undefined;

  constructor(
    private readonly site: Site,
    readonly port: number,
  ) {
    super(site.directory);
  }

  configure(setting: string): void {
    appendFileSync(join(clusterPath(this.directory), 'postgresql.auto.conf'), `${setting}\n`);
  }

  async start(): Promise<void> {
    this.server = await Server.launch(this.site, this.port);
    await eventually(() => this.query('SELECT'));
  }

  query(sql: string): Promise<unknown[]> {
    return query(this.url(this.port), sql);
  }

  async stop(): Promise<void> {
    await this.server?.stop();
  }
}

export interface Pair {
  readonly primary: Cluster;
  readonly standby: Cluster;
  stop(): Promise<void>;
}

/** A primary and its synchronous standby, which begins as a copy of the stopped primary. */
export async function startPair(directory: string): Promise<Pair> {
  const [first, second] = [join(directory, 'primary'), join(directory, 'standby')];
  const log = (): void => undefined;
  mkdirSync(first);
  const account = await chooseAccount(clusterPath(first));
  const binaries = await provideBinaries(first, account, log);
  const site = { directory: first, bin: binaries.bin, account, log };
  await prepareCluster(site);
  await new Program('cp', ['-a', first, second]).output();

  const primary = new Cluster(site, await findFreePort());
  primary.configure(`synchronous_standby_names = 'standby1'`);
  await primary.start();
  const standby = new Cluster({ ...site, directory: second }, await findFreePort());
  standby.configure(`primary_conninfo = '${primary.url()}?application_name=standby1'`);
  // A standby that catches up would otherwise cancel the very query that promotes it.
  for (const source of ['streaming', 'archive']) standby.configure(`max_standby_${source}_delay = -1`);
  writeFileSync(join(clusterPath(second), 'standby.signal'), '');
  await standby.start();

  const stop = async (): Promise<void> => {
    await Promise.all([primary.stop(), standby.stop()]);
    await binaries.release();
  };
  return { primary, standby, stop };
}
