import { formatNumber } from '../command.js';
import type { Figure } from './scenario.js';

/** A bound on a figure of one column, the first unless another is named, or with `of`, on its ratio to another figure. */
export type Goal = {
  readonly row: string;
  readonly of?: { readonly column: string; readonly row?: string };
} & ({ readonly atLeast: number } | { readonly atMost: number });

/** The figures of all rounds, with a column for each server. */
export class Results {
  private readonly rows = new Map<string, Map<string, number[]>>();
  private readonly columns: Set<string>;

  /** Columns that aren't given here follow in the order of their first figure. */
  constructor(columns: readonly string[] = []) {
    this.columns = new Set(columns);
  }

  add(work: string, column: string, figures: readonly Figure[]): void {
    this.columns.add(column);
    for (const { unit, value } of figures) {
      const row = this.rows.get(`${work}, ${unit}`) ?? new Map<string, number[]>();
      this.rows.set(`${work}, ${unit}`, row.set(column, [...(row.get(column) ?? []), value]));
    }
  }

  /** A Markdown table of the medians. */
  toTable(): string {
    const body = Array.from(this.rows.keys(), (row) => [
      row,
      ...Array.from(this.columns, (column) => show(this.medianOf(row, column))),
    ]);
    return markdownTable([['Work', ...this.columns], ...body]);
  }

  /** A table of which goals are met. Those against a server that didn't take part are left out. */
  against(goals: readonly Goal[], ours = [...this.columns][0] ?? ''): string {
    const body = goals
      .filter(({ of }) => !of || this.columns.has(of.column))
      .map((goal) => {
        const { row, of } = goal;
        const value = this.medianOf(row, ours) / (of ? this.medianOf(of.row ?? row, of.column) : 1);
        if (Number.isNaN(value)) throw new Error(`Nothing was measured for "${row}".`);
        const [bound, isMet] =
          'atLeast' in goal
            ? [`≥ ${goal.atLeast}`, value >= goal.atLeast]
            : [`≤ ${goal.atMost}`, value <= goal.atMost];
        const label = of ? `${row}, to ${of.column}${of.row ? `: ${of.row}` : ''}` : row;
        return [label, of ? `${formatNumber(value, 2)}×` : show(value), bound, isMet ? 'met' : 'MISSED'];
      });
    return markdownTable([['Goal', ours, 'Target', ''], ...body]);
  }

  private medianOf(row: string, column: string): number {
    return median(this.rows.get(row)?.get(column) ?? []);
  }
}

function show(value: number): string {
  return Number.isNaN(value) ? '' : formatNumber(value, value < 100 ? 1 : 0);
}

/** Aligned so that it reads well in a terminal too. The first row is the head. */
export function markdownTable([head = [], ...body]: readonly string[][]): string {
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((cells) => cells[at]?.length ?? 0)));
  const rule = widths.map((width, at) => (at === 0 ? '-' : ':').padStart(width, '-'));
  const align = (cells: string[]): string[] =>
    widths.map((width, at) => (cells[at] ?? '')[at === 0 ? 'padEnd' : 'padStart'](width));
  return [head, rule, ...body].map((cells) => `| ${align(cells).join(' | ')} |`).join('\n');
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** The cell that says whether a ratio reaches its target. It is empty if there is no target. */
export function againstTarget(ratio: number, target: number | undefined): string {
  return target === undefined ? '' : `${target}×, ${ratio >= target ? 'met' : 'MISSED'}`;
}
