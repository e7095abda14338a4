import { Nothing } from '../events/nothing.js';
import { OVERLONG } from '../input/line-splitter.js';
import { openContainerLine, openDockerEntry } from './containers.js';
import { openJournalEntry } from './journal.js';
import { bareMessage, trimmed, type Message } from './message.js';
import { Pieces } from './pieces.js';
import { Syslog } from './syslog.js';

/** How nearly every access log starts, and no envelope does. */
const PLAIN = /^\d+\.\d+\.\d+\.\d+ -/;
/** As in a folded mail header or a stack trace, either of which can be a client's text. */
const CONTINUED = Nothing.foreign('indented, and so part of the entry before');

/**
 * Takes the messages of one log out of their envelopes.
 *
 * Only a container's output is searched for a second envelope, since images pass their syslog on to it. Inside
 * syslog or the journal, what looks like a header is a program's own text, and may be a client's.
 */
export class Envelopes {
  private readonly pieces = new Pieces();
  private readonly syslog: Syslog;
  private hasUnindented = false;

  /** `writtenBy` gives a time that no line is later than. */
  constructor(writtenBy: () => number) {
    this.syslog = new Syslog(writtenBy);
  }

  open(text: string, line: number): Message | Nothing {
    if (text === OVERLONG) return this.pieces.lose();
    const plain = this.openPlain(text, line);
    if (plain) this.hasUnindented = true;
    return plain ?? this.openAny(text, line);
  }

  /** Only to spare the commonest lines the tests for containers, whose prefixes never start so. */
  private openPlain(text: string, line: number): Message | undefined {
    // As in `Mar  2`.
    if (text.charAt(3) === ' ') return this.syslog.open(text, line);
    return PLAIN.test(text) ? bareMessage(trimmed(text), line) : undefined;
  }

  private openAny(text: string, line: number): Message | Nothing {
    const outer = this.openEntry(text, line) ?? openContainerLine(text, line, this.pieces);
    if (outer instanceof Nothing || outer.program !== '') return outer;
    const start = outer.text.trimStart();
    const isIndented = /^[ \t]/.test(outer.text);
    if (isIndented && this.hasUnindented) return CONTINUED;
    this.hasUnindented ||= !isIndented && start !== '';

    const inner = this.syslog.open(start, line, outer.time);
    const { sender, stream } = outer;
    if (inner) return sender || stream ? { ...inner, sender, stream } : inner;
    return start === outer.text ? outer : { ...outer, text: start };
  }

  private openEntry(text: string, line: number): Message | Nothing | undefined {
    // An access log in JSON is not parsed twice.
    if (!text.startsWith('{') || !(text.includes('"MESSAGE"') || text.includes('"log"'))) return undefined;
    let entry: Record<string, unknown>;
    try {
      entry = JSON.parse(text) as Record<string, unknown>;
    } catch {
      return undefined;
    }
    return openJournalEntry(entry, line, this.pieces) ?? openDockerEntry(entry, line, this.pieces);
  }
}
