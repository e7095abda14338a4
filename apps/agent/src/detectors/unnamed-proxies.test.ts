import { expect, test } from 'vitest';
import { detect } from '../../test/agent.js';

function pages(count: number, clientOf: (line: number) => string) {
  const page = (line: number) =>
    `${clientOf(line)} - - [17/May/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 12 "-" "Browser/${line % 31}"\n`;
  return Array.from({ length: count }, (_, line) => page(line)).join('');
}

test('a proxy that is put in front of a busy site later is still named, and nobody else is', async () => {
  const input = pages(5000, (line) => `198.51.100.${line % 251}`) + pages(500, () => '203.0.113.7');
  const agent = detect([], { input });
  await agent.output();
  expect(agent.stderr.match(/\S+(?= looks like a proxy)/g)).toEqual(['203.0.113.7']);
});
