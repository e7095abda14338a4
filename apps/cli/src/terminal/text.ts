import { neutralize } from '@irdb/terminal';
import stringWidth from 'string-width';

export type Cell = string | number;

/** A heading and a line for each item. Nothing is cut short, so free text belongs in the last column. */
export function table<T>(
  items: readonly T[],
  columns: Readonly<Record<string, (item: T) => Cell>>,
): string[] {
  const cells = Object.values(columns);
  const rows = [
    Object.keys(columns).map((heading) => heading.toUpperCase()),
    ...items.map((item) => cells.map((cell) => neutralize(String(cell(item))))),
  ];
  const widths = cells.map((_, at) =>
    rows.reduce((max, row) => Math.max(max, stringWidth(row[at] ?? '')), 0),
  );
  const pad = (text: string, at: number): string => text + ' '.repeat((widths[at] ?? 0) - stringWidth(text));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** A titled block that follows other output, or nothing if it has no items. */
export function section<T>(title: string, ...[items, columns]: Parameters<typeof table<T>>): string[] {
  return items.length === 0 ? [] : ['', title, ...table(items, columns).map((line) => `  ${line}`)];
}

/** UTC to the second, as one word that `--expires` and `--since` take back. */
export function formatTime(time: string | null | undefined): string {
  return time?.replace(/\.\d+Z$/, 'Z') ?? 'never';
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}
