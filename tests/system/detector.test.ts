/** The built agent on a real site's access log of May 2015, and a real host's auth.log, from Elastic's examples. */
import { readFileSync } from 'node:fs';
import { Program } from '@irdb/harness/program';
import { expect, test } from 'vitest';
import { realData } from './real-data.js';

const log = realData('apache-combined.log');
const lines = readFileSync(log, 'utf8').trimEnd().split('\n');

async function flagged(args: string[], input?: string): Promise<string[]> {
  const agent = new Program(process.execPath, ['apps/agent/bin/irdb-agent.js', 'detect', ...args], { input });
  const detections = (await agent.output()).split('\n').filter(Boolean);
  expect(agent.stderr).toMatch(/\b0 unparsed/);
  return detections.map((line) => line.split(/\s/)[0]!);
}

// Read and written without any code of the product, which is what is on trial.
function timeOf(line: string): number {
  return Date.parse(/\[(.+?)\]/.exec(line)![1]!.replace(':', ' ').replaceAll('/', ' '));
}

function attack(client: string, url: string, count: number, gapSeconds: number, from: string): string[] {
  return Array.from({ length: count }, (_, index) => {
    const date = new Date(Date.parse(from) + index * gapSeconds * 1000);
    const [, day, month, year, time] = date.toUTCString().split(' ');
    return `${client} - - [${day}/${month}/${year}:${time} +0000] "POST ${url}?n=${index} HTTP/1.1" 200 512 "-" "Mozilla/5.0"`;
  });
}

test('flags nobody among real visitors', async () => {
  expect(await flagged([log])).toEqual([]);
});

test('flags a fast and a slow attacker among them, and nobody else', async () => {
  const attacks = [
    ...attack('203.0.113.7', '/wp-login.php', 200, 0.5, '2015-05-18T03:05:00Z'),
    ...attack('2001:db8::1:1', '/xmlrpc.php', 100, 45, '2015-05-19T08:30:00Z'),
  ];
  // The real lines keep their order, which within each minute is not that of their times.
  const mixed = lines.flatMap((line) => {
    const due = attacks.findIndex((attempt) => timeOf(attempt) > timeOf(line));
    return [...attacks.splice(0, due < 0 ? attacks.length : due), line];
  });
  expect(mixed).toHaveLength(lines.length + 300);
  expect(await flagged([], `${mixed.join('\n')}\n`)).toEqual(['203.0.113.7', '2001:db8::1:1']);
});

test('flags all who guess five SSH passwords in ten minutes on a real host, and not its administrators', async () => {
  const authLog = realData('auth.log');
  const guesses = new Map<string, number[]>();
  for (const line of readFileSync(authLog, 'utf8').split('\n')) {
    const [, repeats = 1, address] =
      /(?:repeated (\d+) times: \[ )?Failed password for .* from (\S+) port/.exec(line) ?? [];
    const times = Array(Number(repeats)).fill(Date.parse(`${line.slice(0, 15)} 2017 UTC`));
    if (address) guesses.set(address, [...(guesses.get(address) ?? []), ...times]);
  }
  const guessers = [...guesses]
    .filter(([, times]) => times.some((time, index) => times[index + 4] - time <= 600_000))
    .map(([address]) => address);
  expect(guessers).toHaveLength(101);

  // These three get to five with invalid users, or with connections that make too many attempts.
  const others = ['190.178.62.6', '91.197.232.109', '186.133.159.181'];
  expect(new Set(await flagged([authLog]))).toEqual(new Set([...guessers, ...others]));
});
