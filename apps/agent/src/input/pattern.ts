import { existsSync, lstatSync, readdirSync, type Dirent } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeOf } from '../system-error.js';

const ANY_DEPTH = '**';
const WILDCARDS = /\*+|\?|\[[!^]?.[^\]]*\]/gs;
const TOKENS = new RegExp(`${WILDCARDS.source}|.`, 'gsu');
/** As in the shell, only a dot in the pattern matches one at the start of a name. */
const NOT_HIDDEN = String.raw`(?!\.)`;

/** Told of a directory that cannot be searched, and may hide matches. */
export type OnUnreadable = (directory: string, error: unknown) => void;

/** A name between two slashes. It has an expression if it has wildcards. */
interface Step {
  readonly name: string;
  readonly expression?: RegExp;
}

/** A path with the shell's `*`, `?` and `[..]`, and with `**` for any number of directories. */
export class Pattern {
  private readonly steps: readonly Step[];

  constructor(readonly text: string) {
    const names = resolve(text).split('/').slice(1);
    if (names.at(-1) === ANY_DEPTH) names.push('*');
    // Whatever exists is meant as it is written, such as a working directory with brackets in its name.
    this.steps = names.map((name, at) =>
      name.search(WILDCARDS) < 0 || existsSync(`/${names.slice(0, at + 1).join('/')}`)
        ? { name }
        : { name, expression: expressionOf(name) },
    );
  }

  /** False if it is only the name of one file. */
  get hasWildcards(): boolean {
    return this.steps.some(({ expression }) => expression);
  }

  /** Whether an absolute path fits. The file need not exist. */
  covers(path: string): boolean {
    return fitsSteps(path.split('/').slice(1), this.steps);
  }

  /** The absolute paths of all that fits and is not a directory. It lists only the directories that it must. */
  expand(onUnreadable: OnUnreadable): string[] {
    const found = new Set<string>();
    const search = (directory: string, at: number): void => {
      const step = this.steps[at];
      if (!step) return;
      const isLast = at === this.steps.length - 1;
      try {
        if (!step.expression) {
          const path = join(directory, step.name);
          if (!isLast) search(path, at + 1);
          else if (!lstatSync(path).isDirectory()) found.add(path);
          return;
        }
        const isDeep = step.name === ANY_DEPTH;
        if (isDeep) search(directory, at + 1);
        for (const entry of readdirSync(directory, { withFileTypes: true })) {
          if (!fitsStep(entry.name, step)) continue;
          const path = join(directory, entry.name);
          if (isLast && !entry.isDirectory()) found.add(path);
          if (!isLast && canEnter(entry, isDeep)) search(path, isDeep ? at : at + 1);
        }
      } catch (error) {
        if (!isAbsence(error)) onUnreadable(directory, error);
      }
    };
    search('/', 0);
    return [...found].sort();
  }
}

export function isAbsence(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

/** `**` follows no symlink, since one may lead in a circle. */
function canEnter(entry: Dirent, isDeep: boolean): boolean {
  return entry.isDirectory() || (!isDeep && entry.isSymbolicLink());
}

function fitsStep(name: string, step: Step): boolean {
  return name === step.name || (step.expression?.test(name) ?? false);
}

function fitsSteps(names: readonly string[], steps: readonly Step[]): boolean {
  const [[name, ...laterNames], [step, ...laterSteps]] = [names, steps];
  if (name === undefined || !step) return name === undefined && !step;
  const isDeep = step.name === ANY_DEPTH && step.expression !== undefined;
  if (isDeep && fitsSteps(names, laterSteps)) return true;
  return fitsStep(name, step) && fitsSteps(laterNames, isDeep ? steps : laterSteps);
}

function expressionOf(name: string): RegExp {
  const source = name.replace(TOKENS, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    return token.length > 2 ? classOf(token.slice(1, -1)) : escaped(token);
  });
  return new RegExp(`^${name.startsWith('.') ? '' : NOT_HIDDEN}${source}$`, 'su');
}

/** A range that runs backwards matches nothing, as in the shell. */
function classOf(members: string): string {
  const isNegated = /^[!^]./s.test(members);
  const source = members
    .slice(isNegated ? 1 : 0)
    .replace(/(.)(?:-(.))?/gsu, (_, from: string, to: string | undefined) =>
      from <= (to ?? from) ? `${escaped(from)}-${escaped(to ?? from)}` : '',
    );
  return `[${isNegated ? '^' : ''}${source}]`;
}

function escaped(character: string): string {
  return `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}
