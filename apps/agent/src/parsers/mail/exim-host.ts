const ADDRESS = String.raw`\[([\da-fA-F.:]{2,45})\](?::\d+)?(?: I=\[[^\s\]]{2,64}\](?::\d+)?)?`;
/** A name is there only if it resolves back to the address, and has no spaces. */
const WITHOUT_HELO = new RegExp(String.raw`^(?:[^\s([]\S* )?${ADDRESS}`);
const HELO_OPENS = /^(?:[^\s([]\S* )?\(/;
const HELO_CLOSES = new RegExp(String.raw`\) ${ADDRESS}`, 'g');

export interface EximHost {
  readonly address: string;
  /** What follows the addresses of the client and of the interface. */
  readonly rest: string;
}

/**
 * Reads `NAME (HELO) [ADDRESS]:PORT I=[INTERFACE]:PORT` at the start of a text, where all but the address is
 * optional. Under `helo_accept_junk_hosts` the HELO is any text, as are the user name and the sender further on.
 * So if it seems to end in two places, nothing tells which is true, and the result is undefined.
 */
export function readEximHost(text: string): EximHost | undefined {
  const [match, another] = HELO_OPENS.test(text) ? text.matchAll(HELO_CLOSES) : [WITHOUT_HELO.exec(text)];
  if (!match || another) return undefined;
  const [{ length }, address = ''] = match;
  return { address, rest: text.slice(match.index + length) };
}
