import { decodeText } from '../../text-file.js';

/** The JSON value in a rule file, however an editor has saved it. */
export function readRuleFile(file: string | Buffer): unknown {
  const text = decodeText(Buffer.from(file), 'The rule file');
  if (text.trim() === '') throw new Error('The rule file is empty.');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const where = position ? ` in line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : '';
    const hint = /escape/i.test(message) ? String.raw` In JSON, a pattern's \. is written \\.` : '';
    throw new Error(`The rule file is not valid JSON${where}: ${message}.${hint}`, { cause });
  }
}
