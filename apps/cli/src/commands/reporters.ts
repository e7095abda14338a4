import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { Option, type Command } from 'commander';
import { byId, find, listAll } from '../connection/collections.js';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { parseNumber, parseTime } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { counted, table } from '../terminal/text.js';
import { addRemoveCommand, formatActivity, issueFirstToken, requireChange } from './owners.js';

type Options = Schemas['ReporterPatch'] & { maxNewSubjects?: number | 'none' };

export function addReporterCommands(program: Command): void {
  const group = program.command('reporters').description('manage those who report abuse');
  const trust = new Option('--trust <number>', 'multiplies its later reports; 0 only observes').argParser(
    parseNumber,
  );
  const ceiling = new Option(
    '--max-new-subjects <number>',
    'the most that it may add in a day, or none',
  ).argParser((text) => (text === 'none' ? text : parseNumber(text)));

  group.command('list').description('show all reporters').action(printing(list));
  group
    .command('add')
    .description('add a reporter, and print its token')
    .argument('<name>')
    .addOption(trust)
    .addOption(ceiling)
    .option('--description <text>', 'a note')
    .action(printing(add));
  group
    .command('set')
    .description('change a reporter')
    .argument('<reporter>', 'its name or id')
    .addOption(trust)
    .addOption(ceiling)
    .option('--name <name>', 'a new name')
    .option('--description <text>', 'a note')
    .hook('preAction', requireChange)
    .action(printing(set));
  group
    .command('retract')
    .description('take back its reports, and rebuild what they touched')
    .argument('<reporter>', 'its name or id')
    .option('--since <when>', 'only those of the last 2h or 7d, or from an ISO time', (text) =>
      parseTime(text, -1),
    )
    .action(printing(retract));
  addRemoveCommand(group, 'reporter', ['Its reports keep counting.']);
}

async function list(): Promise<Result> {
  const reporters = await listAll(await connectAsAdmin(), 'reporters');
  return { json: reporters, lines: tableOf(reporters) };
}

async function add(name: string, options: Options): Promise<Result> {
  const client = await connectAsAdmin();
  const reporter = await unwrap(
    client.POST('/api/v1/admin/reporters', { body: { ...fieldsOf(options), name } }),
  );
  return issueFirstToken(client, 'reporter', reporter);
}

async function set(nameOrId: string, options: Options): Promise<Result> {
  const body = fieldsOf(options);
  const client = await connectAsAdmin();
  const before = await find(client, 'reporters', nameOrId);
  const reporter = await unwrap(client.PATCH('/api/v1/admin/reporters/{id}', { ...byId(before), body }));
  return { json: reporter, lines: tableOf([reporter]) };
}

async function retract(nameOrId: string, body: { since?: string }): Promise<Result> {
  const client = await connectAsAdmin(LONG_TIMEOUT_SECONDS);
  return retractReports(client, await find(client, 'reporters', nameOrId), body);
}

export async function retractReports(
  client: IrdbClient,
  reporter: { id: number; name: string },
  body: { since?: string },
): Promise<Result> {
  const outcome = await withProgress((show) => {
    show(`Retracting the reports of ${reporter.name}`);
    return unwrap(client.POST('/api/v1/admin/reporters/{id}/retract', { ...byId(reporter), body }));
  });
  return {
    json: outcome,
    lines: [`Retracted ${counted(outcome.reports, 'report')} about ${counted(outcome.subjects, 'subject')}.`],
  };
}

function fieldsOf({ maxNewSubjects, ...fields }: Options): Schemas['ReporterPatch'] {
  return { ...fields, max_new_subjects_per_day: maxNewSubjects === 'none' ? null : maxNewSubjects };
}

function describeLimits(reporter: Schemas['Reporter']): string {
  const { new_subjects_today: added, max_new_subjects_per_day: ceiling, limit_reached: limit } = reporter;
  return [added, ceiling && `of ${ceiling}`, limit && `(limit reached: ${limit})`]
    .filter((part) => part !== null)
    .join(' ');
}

function tableOf(reporters: readonly Schemas['Reporter'][]): string[] {
  return table(reporters, {
    id: (reporter) => reporter.id,
    name: (reporter) => reporter.name,
    trust: (reporter) => reporter.trust,
    'last report': (reporter) => formatActivity(reporter.last_report_at, reporter.quiet),
    'new today': describeLimits,
    description: (reporter) => reporter.description,
  });
}
