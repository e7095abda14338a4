import { expect, it } from 'vitest';
import { feedUrl, maskUrl } from './feed-url.js';

it.each([
  ['https://example.org:8443/drop.txt', 'https://example.org:8443/drop.txt'],
  ['https://me:hunter2@example.org/', 'https://***@example.org/'],
  ['https://hunter2@example.org/', 'https://***@example.org/'],
  ['https://example.org/?key=hunter2&days=7', 'https://example.org/?key=***&days=***'],
  ['https://example.org/?hunter2', 'https://example.org/?***'],
  ['https://example.org/?aHVudGVyMg==', 'https://example.org/?***'],
])('shows %s as %s, which reads back as itself', (url, masked) => {
  expect(maskUrl(url)).toBe(masked);
  expect(feedUrl.parse(masked)).toBe(masked);
});

it.each([
  ['example.org/drop.txt', 'must be an http or https URL'],
  ['ftp://example.org/drop.txt', 'must be an http or https URL'],
  ['http://169.254.1.1/', 'must not be a link-local or cloud metadata address'],
  ['http://[fe80::1]/', 'must not be a link-local or cloud metadata address'],
])('refuses %s', (url, message) => {
  expect(feedUrl.safeParse(url).error?.issues).toMatchObject([{ message }]);
});
