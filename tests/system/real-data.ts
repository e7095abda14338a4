/** Real data is other people's, and too big, so the repository has none. It comes from folders outside. */
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY, typedPath } from '../../scripts/command.js';

interface Source {
  readonly setting: string;
  /** Where the folder is looked for if the setting names none, from the repository's root. */
  readonly usualFolder: string;
}

/** By the name of the function that gives a test its files. */
const SOURCES = {
  realData: { setting: 'IRDB_TEST_DATA', usualFolder: '../shared/data' },
  recording: { setting: 'IRDB_TEST_CONFORMANCE', usualFolder: '../shared/conformance' },
} satisfies Record<string, Source>;

/** The path of a published list, log or GeoIP database. */
export const realData = (name: string): string => fileOf(SOURCES.realData, name);

/** The path of a file that was recorded from iprepd or Tigerblood, or that replays one. */
export const recording = (name: string): string => fileOf(SOURCES.recording, name);

/**
 * The test files that call for a folder which is neither named nor in its usual place. A folder that is named, or is
 * there, leaves no test out: a file that it lacks is a failure.
 */
export function testsWithoutData(): { file: string; setting: string }[] {
  const files = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .sort();
  return Object.entries(SOURCES)
    .filter(([, source]) => folderOf(source) === undefined)
    .flatMap(([name, { setting }]) =>
      files
        .filter((file) => readFileSync(join(import.meta.dirname, file), 'utf8').includes(`${name}(`))
        .map((file) => ({ file, setting })),
    );
}

function folderOf({ setting, usualFolder }: Source): string | undefined {
  const named = process.env[setting];
  if (named) return typedPath(named);
  const usual = join(REPOSITORY, usualFolder);
  return existsSync(usual) ? usual : undefined;
}

function fileOf(source: Source, name: string): string {
  const advice = `Set ${source.setting} to a folder that holds ${name}.`;
  const folder = folderOf(source);
  if (!folder) throw new Error(`This test needs real data. ${advice}`);
  const path = join(folder, name);
  if (!existsSync(path)) throw new Error(`${path} is missing. ${advice}`);
  // Run through a symlink, a script may not know itself for the main module.
  return realpathSync(path);
}
