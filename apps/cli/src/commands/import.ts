import { createReadStream } from 'node:fs';
import { unwrap, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { expiresOption, expiryOf } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { counted, section } from '../terminal/text.js';
import { addIprepdImport } from './import-iprepd.js';
import { addTigerbloodImport } from './import-tigerblood.js';

/** The API's limit, held here too so that an endless input can't fill the memory. */
const MAX_MEBIBYTES = 64;

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied',
};

interface ImportOptions {
  readonly allowlist?: true;
  readonly dryRun?: true;
  readonly reason?: string;
  readonly expires?: string;
}

export function addImportCommand(program: Command): void {
  const imports = program
    .command('import')
    .description("import a list file, or another server's configuration");
  imports
    .command('list')
    .description('add the entries of a list file to the manual blocks')
    .argument('<file>', 'text, CSV or JSON, plain or gzipped; - reads stdin')
    .option('--allowlist', 'add them to the allowlist instead')
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--reason <text>', 'the reason of every new entry')
    .addOption(expiresOption())
    .action(printing(importList));
  addIprepdImport(imports);
  addTigerbloodImport(imports);
}

async function importList(file: string, options: ImportOptions): Promise<Result> {
  const client = await connectAsAdmin(LONG_TIMEOUT_SECONDS);
  const name = file === '-' ? 'stdin' : file;
  const path = `/api/v1/admin/${options.allowlist ? 'allowlist' : 'blocks'}/import` as const;
  const query = {
    dry_run: options.dryRun,
    reason: options.reason,
    expires_at: expiryOf(options.expires) ?? undefined,
  };

  const outcome = await withProgress(async (show) => {
    show(`Reading ${name}`);
    // Read whole before any is sent: the server's time limit must not run while a slow pipe fills.
    const content = await readList(file, name, (bytes) => show(`Reading ${name}`, formatSize(bytes)));
    show(`${options.dryRun ? 'Checking' : 'Importing'} ${formatSize(content.length)}`);
    const headers = { 'Content-Type': 'application/octet-stream' };
    // Sent as bytes, since the server tells the encoding. The generated type of a raw body is a string.
    return unwrap(client.POST(path, { params: { query }, headers, body: '', bodySerializer: () => content }));
  });
  return {
    json: outcome,
    lines: summarize(outcome, options.allowlist ? 'the allowlist' : 'the manual blocks'),
  };
}

async function readList(file: string, name: string, onRead: (bytes: number) => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const chunk of (file === '-'
      ? process.stdin
      : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      onRead((bytes += chunk.length));
      if (bytes > MAX_MEBIBYTES * 2 ** 20) throw new Error(`it is over ${MAX_MEBIBYTES} MiB; split it`);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError('usage', `Cannot import ${name}: ${FILE_PROBLEMS[code] ?? message}.`);
  }
  return Buffer.concat(chunks);
}

function summarize(outcome: Schemas['ImportResult'], destination: string): string[] {
  const {
    imported,
    already_present: present,
    skipped,
    skipped_total: skippedTotal,
    dry_run: isDry,
  } = outcome;
  const extent =
    skipped.length < skippedTotal ? `The first ${skipped.length} skipped lines` : 'Skipped lines';
  return [
    `${isDry ? 'Would import' : 'Imported'} ${counted(imported, 'entry', 'entries')} into ${destination}; ` +
      `${counted(present, 'was', 'were')} there already, ${counted(skippedTotal, 'line')} skipped.`,
    ...(outcome.covers_caller ? [`Warning: ${outcome.covers_caller} holds your own address.`] : []),
    ...section(extent, skipped, { line: (each) => each.line, reason: (each) => each.reason }),
  ];
}

function formatSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}
