/** What could move the cursor, start an escape sequence, fake a line or reverse the text around it. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const MAX_EXCERPT = 200;

/** Takes a line for the operator. */
export type Note = (line: string) => void;

export function note(line: string): void {
  process.stderr.write(`${neutralize(line)}\n`);
}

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

function neutralize(line: string): string {
  return line.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
