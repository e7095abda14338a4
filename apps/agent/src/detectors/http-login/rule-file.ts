import { isUtf8 } from 'node:buffer';

/** The JSON value in a rule file, however an editor has saved it. */
export function readRuleFile(file: string | Buffer): unknown {
  const text = (typeof file === 'string' ? file : decode(file)).replace(/^\uFEFF/, '');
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

/** JSON starts with an ASCII character, so UTF-16 shows by its zero half even without a byte-order mark. */
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  // A wrong guess at the code page would leave a pattern that never matches.
  if (!isUtf8(bytes)) throw new Error('The rule file is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  return bytes.toString();
}
