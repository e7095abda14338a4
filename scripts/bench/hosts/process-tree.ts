import { readdirSync, readFileSync } from 'node:fs';

/** Linux gives times in hundredths of a second, whatever the kernel's own tick. */
const TICKS_PER_SECOND = 100;

/** A process and all its descendants, as /proc shows them at each call. */
export class ProcessTree {
  constructor(private readonly root: number) {}

  /** Starts a measurement, and returns the function that gives the percentage of one core used since. */
  watchCpu(): () => number {
    const [began, before] = [performance.now(), this.cpuSeconds()];
    return () => (100 * (this.cpuSeconds() - before)) / ((performance.now() - began) / 1000);
  }

  /** `Rss` counts a page once for each process that maps it, and `Pss` divides it among them. */
  megabytes(measure: 'Pss' | 'Rss'): number {
    const kilobytes = this.members().map((pid) =>
      Number(new RegExp(`^${measure}: +(\\d+) kB`, 'm').exec(read(`${pid}/smaps_rollup`))?.[1] ?? 0),
    );
    return (sum(kilobytes) * 1024) / 1e6;
  }

  /** The time of a child that has ended is in its parent's `cutime` and `cstime`. */
  private cpuSeconds(): number {
    return sum(this.members().flatMap((pid) => statOf(pid).slice(11, 15).map(Number))) / TICKS_PER_SECOND;
  }

  private members(): string[] {
    const parents = readdirSync('/proc')
      .filter((name) => /^\d+$/.test(name))
      .map((pid) => ({ pid, parent: statOf(pid)[1] }));
    const members = [String(this.root)];
    if (!parents.some(({ pid }) => pid === members[0])) throw new Error(`Process ${this.root} has ended.`);
    for (const member of members)
      for (const { pid, parent } of parents) if (parent === member) members.push(pid);
    return members;
  }
}

/** The fields after the command's name, which may hold spaces and brackets. */
function statOf(pid: string): string[] {
  const stat = read(`${pid}/stat`);
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** A process may end at any moment. */
function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
