import { readFileSync } from 'node:fs';

const START = Date.parse('2026-03-01T00:00:00Z');
const GENERATED = 10_000;
const AGENT =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0 Safari/537.36';

export interface Log {
  readonly text: string;
  readonly lines: number;
}

export type Service = 'web' | 'ssh';

/** The file, or else generated lines, repeated whole until there are at least so many. */
export function repeatedLog(service: Service, file: string | undefined, least: number): Log {
  const generate = (): string =>
    Array.from({ length: GENERATED }, (_, line) => TRAFFIC[service](line)).join('\n');
  const once = file === undefined ? generate() : readFileSync(file, 'utf8').trimEnd();
  if (once === '') throw new Error(`${file} has no lines.`);
  const lines = once.split('\n').length;
  const times = Math.ceil(least / lines);
  return { text: `${once}\n`.repeat(times), lines: lines * times };
}

/** Failed logins from so many addresses in turn, all within half an hour, so that none becomes idle. */
export function* logins(service: Service, clients: number, lines: number): Generator<string> {
  for (let from = 0; from < lines; from += 1000) {
    const second = Math.floor((from / lines) * 1800);
    const [time, stamp] = [timeAt(second), stampAt(second)];
    let piece = '';
    for (let line = from; line < Math.min(from + 1000, lines); line++) {
      const address = addressOf(line % clients);
      piece +=
        service === 'web'
          ? `${address} - - [${time}] "POST /wp-login.php HTTP/1.1" 200 512\n`
          : `${stamp} vps sshd[${line}]: Failed password for root from ${address} port 4000 ssh2\n`;
    }
    yield piece;
  }
}

const TRAFFIC: Readonly<Record<Service, (line: number) => string>> = {
  web(line) {
    const request =
      line % 97 === 0 ? 'POST /wp-login.php' : `GET /articles/${line % 1499}/figure-${line % 7}.png`;
    const head = `${addressOf(Math.floor(line / 6))} - - [${timeAt(line * 3)}]`;
    return `${head} "${request} HTTP/1.1" 200 ${1000 + line} "https://example.org/articles/" "${AGENT}"`;
  },
  ssh(line) {
    const connection = Math.floor(line / 5);
    const address = addressOf(connection % 300);
    const messages = [
      `Invalid user admin from ${address} port 4000`,
      'pam_unix(sshd:auth): check pass; user unknown',
      `pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=${address}`,
      `Failed password for invalid user admin from ${address} port 4000 ssh2`,
      `Connection closed by invalid user admin ${address} port 4000 [preauth]`,
    ];
    return `${stampAt(line * 3)} vps sshd[${connection}]: ${messages[line % 5] ?? ''}`;
  },
};

/** The multiplier is odd, so no two clients share an address. */
function addressOf(client: number): string {
  const bits = Math.imul(client + 1, 0x9e3779b1);
  return [24, 16, 8, 0].map((shift) => (bits >>> shift) & 0xff).join('.');
}

function timeAt(second: number): string {
  return new Date(START + second * 1000)
    .toUTCString()
    .replace(/^.+, (\d+) (\w+) (\d+) (\S+) GMT$/, '$1/$2/$3:$4 +0000');
}

function stampAt(second: number): string {
  return new Date(START + second * 1000).toUTCString().replace(/^.+, (\d+) (\w+) \d+ (\S+) GMT$/, '$2 $1 $3');
}
