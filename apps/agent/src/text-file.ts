/**
 * The text of a settings file, however an editor has saved it. Such a file starts with an ASCII character, so
 * UTF-16 shows by its zero half even without a byte-order mark.
 */
export function decodeText(bytes: Buffer, name: string): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A wrong guess at the code page would leave a pattern that never matches.
    throw new Error(`${name} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}
