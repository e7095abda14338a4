import type { Command } from 'commander';
import { connectAsAdmin } from '../connection/connect.js';
import { prefixArgument } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { formatTime, section } from '../terminal/text.js';
import { noteOnNetwork, sentencesFor } from './describe-verdicts.js';
import { ENTRY_COLUMNS } from './entries.js';
import { detailOf, type IpDetail } from './ip-detail.js';
import { PROTECTED_COLUMNS } from './protected.js';

const DELETED = '(deleted)';

export function addWhyCommand(program: Command): void {
  program
    .command('why')
    .description('explain what each policy makes of an address')
    .addArgument(prefixArgument('ip'))
    .action(printing(why));
}

async function why(ip: string): Promise<Result> {
  const detail = await detailOf(await connectAsAdmin(), ip);
  return {
    json: detail,
    lines: [heading(detail), ...sentencesFor(detail.policies), ...evidence(detail)],
    notes: noteOnNetwork(detail),
  };
}

function heading({ ip, country, asn, as_org: owner }: IpDetail): string {
  const origin = [country, asn && `AS${asn}`, owner].filter(Boolean).join(', ');
  return origin ? `${ip} (${origin})` : ip;
}

function evidence(detail: IpDetail): string[] {
  const { ip, subject, reputation, reviewed_reputation: review } = detail;
  const reviewed =
    review === reputation ? ', reviewed' : `; ${review} as reviewed, which is what policies go by`;
  return [
    '',
    `Reputation${subject === ip ? '' : ` of ${subject}`}: ${reputation} of 100${review === null ? '' : reviewed}`,
    ...section('Allowlist', detail.allowlist, ENTRY_COLUMNS),
    ...section('Manual blocks', detail.blocks, ENTRY_COLUMNS),
    ...section('Protected addresses', detail.protected, PROTECTED_COLUMNS),
    ...section('Scores', detail.scores, {
      category: (score) => score.category,
      score: (score) => score.score.toFixed(2),
      reporters: (score) => score.reporters,
      'last report': (score) => formatTime(score.last_report_at),
    }),
    ...section('Reporters', detail.reporters, {
      reporter: (reporter) => reporter.reporter ?? DELETED,
      reports: (reporter) => reporter.reports,
      counted: (reporter) => reporter.counted,
      'last report': (reporter) => formatTime(reporter.last_report_at),
    }),
    ...section('Latest reports', detail.reports, {
      received: (report) => formatTime(report.received_at),
      address: (report) => report.ip,
      category: (report) => report.category ?? DELETED,
      count: (report) => report.count,
      reporter: (report) => report.reporter ?? DELETED,
      status: (report) => report.status,
      metadata: (report) => (report.metadata ? JSON.stringify(report.metadata) : ''),
    }),
  ];
}
