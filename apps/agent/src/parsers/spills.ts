import type { Message } from '../envelopes/message.js';

/** The longest message of OpenResty. Those of nginx and sshd are shorter. */
const REACH = 4096;

/**
 * nginx's error log and sshd's standard error don't escape a line feed in a client's text. So the lines that follow
 * one of theirs in the same stream may be the rest of it, made up to look like anything. Syslog and the journal keep
 * a message in one piece.
 */
export class Spills {
  /** By stream, how many more characters may belong to such a message. */
  private readonly reach = new Map<string, number>();

  /** To be told each message once. Returns whether a client may have written all of it. */
  covers(message: Message): boolean {
    if (this.reach.size === 0) return false;
    let isCovered = false;
    for (const [stream, left] of this.reach) {
      // Where the stream had no envelope, a client can make one up too.
      if (!message.stream.startsWith(stream)) continue;
      isCovered = true;
      if (left > message.text.length) this.reach.set(stream, left - message.text.length);
      else this.reach.delete(stream);
    }
    return isCovered;
  }

  open({ stream }: Message): void {
    this.reach.set(stream, REACH);
  }
}
