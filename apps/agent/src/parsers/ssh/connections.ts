import { comparePrefixes, type Prefix } from '@irdb/addresses';
import type { Message } from '../../envelopes/message.js';
import type { LogEvent } from '../../events/event.js';
import type { SshLine } from './ssh-lines.js';

/** Well over sshd's two minutes for logging in. */
const LONGEST_MS = 600_000;
/** sshd lets a hundred connections wait to log in. This leaves room for a log of many servers. */
const MOST = 5000;

/**
 * What the lines of one connection have told so far. It avoids slices of its own lines, such as the address's text,
 * since each would keep a whole chunk of the log in memory.
 */
export interface Connection {
  readonly key: string;
  readonly host: string;
  readonly client: Prefix;
  readonly startedAt: number;
  port: string;
  passwords: number;
  pamFailures: number;
  /** The failures that have become events. */
  counted: number;
  /** Becomes a failure if the connection ends without getting in. */
  wrongKey: LogEvent | undefined;
}

/** The connections that have failed at something, and not yet got in. */
export class Connections {
  private readonly open = new Map<string, Connection>();
  private abandoned: LogEvent[] = [];
  /** One string for all the connections of a host in a row. */
  private host = '';

  /**
   * A connection is known by its process, since not every line names the port. `sshd -e` names no process, and
   * there a line without a port belongs to the address's next line with one.
   */
  of(message: Message, { sign, client, address, port }: SshLine): Connection {
    if (message.host !== this.host) this.host = message.host;
    const { host } = this;
    const { pid, time } = message;
    const key = pid !== '' ? pid : `${address} ${port}`;
    let connection = this.open.get(key);
    const isSame =
      sign !== 'unknown' && connection?.host === host && comparePrefixes(connection.client, client) === 0;
    if (connection && !(isSame && (port === '' || connection.port === '' || connection.port === port))) {
      this.abandon(connection);
      connection = undefined;
    }
    if (!connection) {
      connection = {
        key,
        host,
        client,
        port,
        startedAt: time,
        passwords: 0,
        pamFailures: 0,
        counted: 0,
        wrongKey: undefined,
      };
      this.open.set(key, connection);
    }
    connection.port ||= port;

    const portless = pid === '' && port !== '' ? this.open.get(`${address} `) : undefined;
    if (portless) {
      connection.pamFailures += portless.pamFailures;
      connection.counted += portless.counted;
      this.close(portless);
    }
    return connection;
  }

  /** Whether it is sure, without a look at the text, that no earlier line has told of this message's connection. */
  isUnknown({ pid }: Message): boolean {
    return pid !== '' && !this.open.has(pid);
  }

  close({ key }: Connection): void {
    this.open.delete(key);
  }

  /** Gives up on the connections whose end was not logged, and returns their wrong keys. */
  settle(time: number): LogEvent[] {
    for (const connection of this.open.values()) {
      const isOver = time === Infinity || Math.abs(time - connection.startedAt) > LONGEST_MS;
      if (!isOver && this.open.size <= MOST) break;
      this.abandon(connection);
    }
    const { abandoned } = this;
    this.abandoned = [];
    return abandoned;
  }

  private abandon(connection: Connection): void {
    if (connection.wrongKey && connection.counted === 0) this.abandoned.push(connection.wrongKey);
    this.close(connection);
  }
}
