/** What a program wrote, taken out of its envelopes, with what they say about it. */
export interface Message {
  readonly text: string;
  /** With its syslog header. In a program's own log, the first words after the time may only look like one. */
  readonly whole: string;
  /** The number of the line in its log, from 1. */
  readonly line: number;
  /** Syslog's tag, such as `sshd` or `postfix/smtpd`. This and the next two are empty where no envelope tells. */
  readonly program: string;
  readonly pid: string;
  /** The machine or container, in a log that collects several. */
  readonly host: string;
  /** The container and its stream, as far as an envelope names them, each followed by a space. */
  readonly stream: string;
  /** Milliseconds since 1970, UTC, or NaN where no envelope tells. */
  readonly time: number;
  /** How many such messages it stands for. Syslog folds equal ones into one line. */
  readonly repeats: number;
  /** Only the journal knows who really sent a message. */
  readonly sender: Sender | undefined;
  /** Set if it may be part of the message before, and so a client's text. */
  readonly isForgeable?: true;
}

/** What the kernel told the journal. Unlike the program's name, none of it is the sender's to choose freely. */
interface Sender {
  readonly uid: number;
  /** The process's name. It and the unit are empty if the process had ended before the journal looked. */
  readonly command: string;
  readonly unit: string;
}

export function bareMessage(text: string, line: number, host = '', stream = '', time = NaN): Message {
  return { text, whole: text, line, program: '', pid: '', host, stream, time, repeats: 1, sender: undefined };
}

/** `trim` costs more than this test, which few messages pass. */
export function trimmed(text: string): string {
  const isPlain = text !== '' && text.charCodeAt(0) > 0x20 && text.charCodeAt(text.length - 1) > 0x20;
  return isPlain ? text : text.trim();
}
