/**
 * Reads the data of HCL 1, as Tigerblood did: attributes, blocks, lists and scalars. The packages on npm read HCL 2,
 * or are Go compiled to megabytes. Every scalar stays text.
 */

const MAX_DEPTH = 32;
const GAP = /(?:\s+|(?:#|\/\/).*|\/\*[^]*?\*\/)*/y;
const QUOTED = /"((?:[^"\\\n]|\\.)*)"/y;
const HEREDOC = /<<(-?)(\w+)\n((?:.*\n)*?)[ \t]*\2$/my;
const KEY = /[\p{L}_][\p{L}\d_.-]*/uy;
const LITERAL = /true\b|false\b|-?\d[\w.+-]*/y;

/** Has the place, but none of the text, which holds secrets. */
export class HclError extends Error {
  constructor(readonly offset: number) {
    super(`Not valid HCL at offset ${offset}.`);
  }
}

export function parseHcl(text: string): Record<string, unknown> {
  return new Parser(text).members(0, /$/y);
}

class Parser {
  private offset = 0;

  constructor(private readonly text: string) {}

  /** A key that comes again, as a block's may, has the list of its values. */
  members(depth: number, end: RegExp): Record<string, unknown> {
    const members = new Map<string, unknown[]>();
    while (!this.take(end)) {
      const key = this.key();
      const values = members.get(key) ?? [];
      values.push(this.take(/=/y) ? this.value(depth) : this.block(depth));
      members.set(key, values);
      this.take(/,/y);
    }
    return Object.fromEntries(Array.from(members, ([key, all]) => [key, all.length > 1 ? all : all[0]]));
  }

  /** `a b { c = 1 }` stands for `a = { b = { c = 1 } }`. */
  private block(depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail();
    return this.take(/\{/y) ? this.members(depth + 1, /\}/y) : { [this.key()]: this.block(depth + 1) };
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail();
    if (this.take(/\{/y)) return this.members(depth + 1, /\}/y);
    if (!this.take(/\[/y)) return this.quoted() ?? this.heredoc() ?? this.take(LITERAL)?.[0] ?? this.fail();
    const items: unknown[] = [];
    while (!this.take(/\]/y)) {
      items.push(this.value(depth + 1));
      if (!this.take(/,|(?=\])/y)) this.fail();
    }
    return items;
  }

  private key(): string {
    return this.quoted() ?? this.take(KEY)?.[0] ?? this.fail();
  }

  /** Go's rarer escapes, such as `\x41`, are refused rather than guessed at. */
  private quoted(): string | undefined {
    const match = this.take(QUOTED);
    try {
      return match && (JSON.parse(match[0].replaceAll('\t', '\\t')) as string);
    } catch {
      return this.fail();
    }
  }

  private heredoc(): string | undefined {
    const [, isIndented, , lines] = this.take(HEREDOC) ?? [];
    return isIndented ? lines?.replaceAll(/^[ \t]+/gm, '') : lines;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    GAP.lastIndex = this.offset;
    pattern.lastIndex = this.offset += GAP.exec(this.text)?.[0].length ?? 0;
    const match = pattern.exec(this.text) ?? undefined;
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  private fail(): never {
    throw new HclError(this.offset);
  }
}
