/** What could move the cursor, start an escape sequence, fake a line or reverse the text around it. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Takes a line for the operator. */
export type Note = (line: string) => void;

/** Makes one line safe for a terminal. The escapes are JSON's, so a line of JSON keeps its meaning. */
export function neutralize(line: string): string {
  return line.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes a line for the operator to stderr, which leaves stdout to the command's data. */
export function note(line: string): void {
  process.stderr.write(`${neutralize(line)}\n`);
}
