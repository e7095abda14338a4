import { expect, test } from 'vitest';
import { neutralize } from './lines.js';

test.each([
  ['\x1b[2J', String.raw`\u001b[2J`],
  ['a\r\nb', String.raw`a\u000d\u000ab`],
  ['\x7f\x9b', String.raw`\u007f\u009b`],
  ['\u202e\u2028\u2029', String.raw`\u202e\u2028\u2029`],
  ['東京 🙂 \\', '東京 🙂 \\'],
])('line %# is printed as expected', (line, shown) => expect(neutralize(line)).toBe(shown));

test('a line of JSON keeps its meaning', () => {
  const text = '\\\x9b"\u202e\n';
  expect(JSON.parse(neutralize(JSON.stringify(text)))).toBe(text);
});
