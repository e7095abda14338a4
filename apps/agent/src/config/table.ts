import { reasonOf } from '../system-error.js';

type Values = Readonly<Record<string, unknown>>;

/** One table of the config file. Its errors name the key, and a key that is absent reads as undefined. */
export class Table {
  constructor(
    private readonly values: Values,
    /** Such as `detectors.ssh.`, or empty at the top. */
    private readonly place = '',
  ) {}

  /** A misspelt key must not be passed over, since its default would then hold in silence. */
  allowOnly(known: readonly string[]): void {
    const unknown = Object.keys(this.values).find((key) => !known.includes(key));
    if (unknown !== undefined)
      this.fail(unknown, `There is no such setting here. There are ${known.join(', ')}.`);
  }

  flag(key: string): boolean | undefined {
    return this.at(key, (value) => {
      if (typeof value !== 'boolean') throw new Error('Give true or false, without quotes.');
      return value;
    });
  }

  /** A number may stand with or without quotes. */
  one<T>(key: string, read: (text: string) => T): T | undefined {
    return this.at(key, (value) => read(textOf(value)));
  }

  /** A single value stands for a list of one. */
  list<T>(key: string, read: (text: string) => T): T[] | undefined {
    return this.at(key, (value) =>
      (Array.isArray(value) ? value : [value]).map((item) => read(textOf(item))),
    );
  }

  table<T>(key: string, read: (values: Values) => T): T | undefined {
    return this.at(key, (value) => read(valuesOf(value)));
  }

  /** The tables `[key.NAME]`, by name. */
  tables(key: string): Map<string, Table> {
    const outer = new Table(this.table(key, (values) => values) ?? {}, `${this.place}${key}.`);
    const inner = (name: string): Table =>
      new Table(outer.at(name, valuesOf) ?? {}, `${outer.place}${name}.`);
    return new Map(Object.keys(outer.values).map((name) => [name, inner(name)]));
  }

  /** An empty key stands for the whole table. */
  fail(key: string, message: string): never {
    throw new Error(`${(this.place + key).replace(/\.$/, '')}: ${message}`);
  }

  private at<T>(key: string, read: (value: unknown) => T): T | undefined {
    if (!Object.hasOwn(this.values, key)) return undefined;
    try {
      return read(this.values[key]);
    } catch (error) {
      return this.fail(key, reasonOf(error));
    }
  }
}

function textOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new Error('Give a single value, in quotes.');
}

function valuesOf(value: unknown): Values {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Values;
  throw new Error('Give a table, such as [name] on a line of its own, or { key = "value" }.');
}
