import { unwrap, type IrdbClient } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { listAll } from '../connection/collections.js';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { applyPlan, concludeImport } from '../importers/apply-plan.js';
import { blocked } from '../importers/plan.js';
import { printing, type Result } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { counted } from '../terminal/text.js';

interface Options {
  readonly config?: string;
  readonly dump?: string;
}

export function addIprepdImport(parent: Command): void {
  parent
    .command('iprepd')
    .description("take over an iprepd's credentials, violations, decay, exceptions and reputations")
    .option('-c, --config <file>', 'its iprepd.yaml')
    .option('--dump <file>', 'the reply of its /dump')
    .action(printing(importIprepd));
}

async function importIprepd(options: Options): Promise<Result> {
  if (!options.config && !options.dump)
    throw new CommandError('usage', 'Give -c FILE, --dump FILE, or both.');
  // Loaded on demand, so that other commands don't pay for the parsers.
  const [{ readConfig }, { toPlan }, { readDump, takeDump }] = await Promise.all([
    import('../importers/iprepd/config.js'),
    import('../importers/iprepd/to-plan.js'),
    import('../importers/iprepd/dump.js'),
  ]);
  // Both files are read before anything is changed.
  const config = options.config ? await readConfig(options.config) : undefined;
  const dump = options.dump ? await readDump(options.dump) : undefined;

  const client = await connectAsAdmin(LONG_TIMEOUT_SECONDS);
  const steps = config ? await applyPlan(client, toPlan(config, await ipv6PrefixOf(client))) : [];
  if (config && (await listAll(client, 'compat-credentials')).length === 0) {
    steps.push(
      blocked('no credential', 'IRDB has none, so it would refuse every client; give each one under auth'),
    );
  }
  if (dump) {
    const stage = `Importing ${counted(dump.reputations.length, 'reputation')}`;
    steps.push(
      ...(await withProgress((show) => takeDump(client, dump, (done) => show(stage, `(${done} done)`)))),
    );
  }
  return concludeImport(steps);
}

/** No route has the server's settings, but any address shows the network that it counts against. */
async function ipv6PrefixOf(client: IrdbClient): Promise<number> {
  const params = { path: { ip: '2001:db8::1' } };
  const { subject } = await unwrap(client.GET('/api/v1/admin/ips/{ip}', { params }));
  return Number(subject.split('/')[1] ?? 128);
}
