import type { Layout } from './syntax.js';
import type { Variable } from './variables.js';

/** Servers escape a client's quotes and tabs, so a bare one in a line is always the format's own. */
export const FENCE = /["\t]/;
/** A line that can be divided in more ways than this is not searched further, which keeps the time linear. */
const MOST_READINGS = 8;

/** A loose variable, then the literals and firm variables up to the next loose one. The first step has no loose one. */
interface Step {
  readonly pattern: RegExp;
  /** The number of its first variable. */
  readonly first: number;
}

/** A line, divided. */
export interface Reading {
  /** One for each variable, still escaped. */
  readonly values: string[];
  /** Where each step began. */
  readonly starts: number[];
}

/**
 * Divides lines by a layout, in time linear in the line.
 *
 * A variable is firm if its value can't run over its neighbours: the server writes it, or it stands between
 * characters that it can't hold, as `"$request"` does. Any other is loose, like `$remote_user` between spaces. The
 * line is matched as a glob is: each loose variable takes the least text after which the next firm stretch fits,
 * and is never tried again. A client can forge such a stretch, so `isCertain` looks for a second way to divide.
 */
export class Template {
  /** For each variable, whether it is loose. */
  readonly loose: readonly boolean[];
  private readonly steps: Step[] = [];

  /** With `isOpen`, a line may go on after the layout's end. */
  constructor({ literals, variables }: Layout, isOpen: boolean) {
    const tab = literals.some((literal) => literal.includes('\t')) ? '\t' : '';
    this.loose = variables.map(({ shape }, index) => {
      if (shape !== 'text' && shape !== 'word') return false;
      const stop = shape === 'text' ? FENCE : /["\t ]/;
      const isClosed = stop.test(literals[index + 1] ?? '') || index === variables.length - 1;
      return !(isClosed && (index === 0 || stop.test(literals[index] ?? '')));
    });

    let source = escapeLiteral(literals[0] ?? '');
    let first = 0;
    for (const [index, variable] of variables.entries()) {
      if (this.loose[index]) {
        this.steps.push({ pattern: new RegExp(source, 'sy'), first });
        [source, first] = ['', index];
      }
      const pattern = patternOf(variable, this.loose[index] === true, tab);
      source += `(${pattern})${escapeLiteral(literals[index + 1] ?? '')}`;
    }
    this.steps.push({ pattern: new RegExp(isOpen ? source : `${source}$`, 'sy'), first });
  }

  divide(line: string): Reading | undefined {
    return this.readOn(line, 0, 0, { values: [], starts: [] });
  }

  /** Whether a variable has this value however the line is divided. */
  isCertain(line: string, reading: Reading, variable: number): boolean {
    const own = this.steps.findLastIndex(({ first }) => first <= variable);
    if (!this.loose[variable]) return !this.hasRival(line, reading, own, variable);
    // The step before says where a loose variable starts, and its own step where it ends.
    return !this.hasRival(line, reading, own - 1, variable) && !this.hasRival(line, reading, own, variable);
  }

  /** Lets the loose variable of one step take more text, and looks whether that gives `variable` another value. */
  private hasRival(line: string, reading: Reading, step: number, variable: number): boolean {
    const { first = 0 } = this.steps[step] ?? {};
    if (step === 0) return false;
    const start = reading.starts[step] ?? 0;
    let end = start + (reading.values[first] ?? '').length;
    for (let count = 0; count < MOST_READINGS; count++) {
      if (end >= line.length || FENCE.test(line.charAt(end))) return false;
      const values = reading.values.slice(0, first);
      if (!this.readOn(line, step, end + 1, { values, starts: [] })) return false;
      end += 1 + (values[first] ?? '').length;
      values[first] = line.slice(start, end);
      if (values[variable] !== reading.values[variable]) return true;
    }
    return true;
  }

  private readOn(line: string, firstStep: number, from: number, reading: Reading): Reading | undefined {
    let at = from;
    for (const { pattern } of firstStep === 0 ? this.steps : this.steps.slice(firstStep)) {
      pattern.lastIndex = at;
      const match = pattern.exec(line);
      if (!match) return undefined;
      reading.starts.push(at);
      for (let group = 1; group < match.length; group++) reading.values.push(match[group] ?? '');
      at = pattern.lastIndex;
    }
    return reading;
  }
}

function patternOf({ shape, name }: Variable, isLoose: boolean, tab: string): string {
  if (shape !== 'text' && shape !== 'word') return shape;
  const plain = String.raw`[^"\\${tab}${shape === 'word' && !isLoose ? ' ' : ''}]`;
  // A backslash before a space escapes nothing, and must not carry a word into the next.
  const escape = shape === 'word' && !isLoose ? String.raw`\\[^ ]` : String.raw`\\.`;
  const text = isLoose ? `(?:${plain}|${escape})*?` : `${plain}*(?:${escape}${plain}*)*`;
  // Apache writes an empty user name as two bare quotes.
  return /^%[<>]?u$/.test(name) ? `""|${text}` : text;
}

function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
