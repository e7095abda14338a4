import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { settingsSchema as serverSettings } from '@irdb/api';
import { settingsSchema as consoleSettings } from '@irdb/ui/settings';
import { parse } from 'yaml';
import { REPOSITORY } from '../command.js';

const execute = promisify(execFile);

interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

type Content = Readonly<Record<string, { readonly schema?: Schema }>>;

interface Operation {
  readonly parameters?: readonly { readonly name: string; readonly schema?: Schema }[];
  readonly requestBody?: { readonly content: Content };
  readonly responses: Readonly<Record<string, { readonly content?: Content }>>;
}

interface Document {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: Readonly<Record<string, Schema>> };
}

/**
 * All that a program may rely on in this checkout, which must be built, one fact a line. A later release may add lines, and must
 * lose none.
 */
export async function readSurface(): Promise<string[]> {
  const read = (path: string): Promise<string> => readFile(join(REPOSITORY, path), 'utf8');
  const examples = await execute('git', ['ls-files', 'examples'], { cwd: REPOSITORY });
  return [
    ...routes(parse(await read('docs/openapi.yaml')) as Document),
    ...matches('proto', await read('proto/irdb/v1/reputation.proto'), /^ *(rpc .*\)|\w.* = \d+);/gm),
    ...(await commands(join(REPOSITORY, 'dist/irdb.js'), ['irdb'])),
    ...(await commands(join(REPOSITORY, 'dist/irdb-agent.cjs'), ['irdb-agent'])),
    ...settings('server', serverSettings),
    ...settings('console', consoleSettings),
    ...matches('export', await read('packages/client/src/index.ts'), /(\w+)(?=,| \})/g),
    ...matches('file', examples.stdout, /(.+)/g),
  ];
}

function matches(kind: string, text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, found]) => `${kind} ${found ?? ''}`);
}

function* routes({ paths, components }: Document): Generator<string> {
  const resolve = (schema: Schema): Schema =>
    components.schemas[schema.$ref?.split('/').at(-1) ?? ''] ?? schema;
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(operations)) {
      const route = `${method.toUpperCase()} ${path}`;
      for (const { name, schema } of parameters) yield* fields(`${route} takes ${name}`, schema);
      for (const [type, { schema = {} }] of Object.entries(requestBody?.content ?? {})) {
        yield* fields(`${route} takes ${type}`, schema);
        // A field that becomes required changes this line.
        yield `${route} needs only [${resolve(schema).required?.join(' ') ?? ''}]`;
      }
      for (const [status, { content }] of Object.entries(responses).filter(([code]) => code < '400')) {
        if (!content) yield `${route} gives ${status}`;
        for (const [type, { schema }] of Object.entries(content ?? {}))
          yield* fields(`${route} gives ${status} ${type}`, schema);
      }
    }
  }
  for (const [name, schema] of Object.entries(components.schemas)) yield* fields(`schema ${name}`, schema);
}

function* fields(path: string, schema: Schema = {}): Generator<string> {
  if (schema.enum) for (const value of schema.enum) yield `${path} = ${String(value)}`;
  else if (schema.items) yield* fields(`${path}[]`, schema.items);
  else if (!schema.properties) yield `${path}: ${schema.$ref?.split('/').at(-1) ?? schema.type ?? 'any'}`;
  for (const [name, field] of Object.entries(schema.properties ?? {}))
    yield* fields(`${path}.${name}`, field);
}

/** A command, its flags and its subcommands, as `--help` shows them. */
async function commands(program: string, words: readonly string[]): Promise<string[]> {
  const { stdout } = await execute(process.execPath, [program, ...words.slice(1), '--help']);
  const command = `command ${words.join(' ')}`;
  const sections = stdout.split('\n\n').filter((text) => !/^(Usage|Arguments|Environment|Exit)/.test(text));
  const terms = sections.flatMap((text) =>
    Array.from(text.matchAll(/^ {2}(\S+(?: \S+)*)/gm), ([term]) => term),
  );
  const flags = terms
    .filter((term) => term.startsWith('  -'))
    .flatMap((term) => term.match(/(?<= )-[\w-]+/g));
  const lines = [command, ...flags.map((flag) => `${command} ${flag ?? ''}`)];
  if (!/^Usage: .*\[command\]/.test(stdout)) return lines;
  for (const name of terms.flatMap((term) => /^ {2}(?!help\b)([a-z][\w-]*)/.exec(term)?.[1] ?? []))
    lines.push(...(await commands(program, [...words, name])));
  return lines;
}

function settings(owner: string, schema: { readonly shape: object }): string[] {
  return Object.keys(schema.shape).map((name) => `setting ${owner} ${name}`);
}
