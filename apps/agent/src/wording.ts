import { neutralize } from '@irdb/terminal';

const MAX_EXCERPT = 200;

/** Text from a log, cut to a length that suits a terminal or a report's metadata. */
export function excerpt(text: string): string {
  if (text.length <= MAX_EXCERPT) return text;
  return `${text.slice(0, MAX_EXCERPT).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Text from a log as a JSON string, which is safe to print. */
export function quote(text: string): string {
  return neutralize(JSON.stringify(excerpt(text)));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** In UTC, to the second. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');
}
