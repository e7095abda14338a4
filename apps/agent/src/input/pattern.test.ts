import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/agent.js';
import { Pattern } from './pattern.js';

const FILES = [
  ...['.hidden.log', '.git/x.log', 'a.log', 'a.log.1', 'a-log', 'b.log', 'c(1)+.log', 'é.log', '[a].log'],
  ...['[x]/in.log', 'one/d.log', 'one/two/e.log', 'dir.log/f.txt'],
];

function tree() {
  const root = scratch();
  for (const file of FILES) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), '');
  }
  return root;
}

test.each([
  ['*.log', ['[a].log', 'a.log', 'b.log', 'c(1)+.log', 'é.log']],
  ['?.log', ['a.log', 'b.log', 'é.log']],
  ['[a-b].log*', ['a.log', 'a.log.1', 'b.log']],
  ['[!a].log', ['b.log', 'é.log']],
  ['[b-a].log', []],
  ['c(1)+.*', ['c(1)+.log']],
  ['[a*', ['[a].log']],
  ['.*.log', ['.hidden.log']],
  ['*/d.log', ['one/d.log']],
  ['**/[a,d-e].log', ['a.log', 'one/d.log', 'one/two/e.log']],
  ['**/x.log', []],
  ['one/**', ['one/d.log', 'one/two/e.log']],
  ['[x]/*.log', ['[x]/in.log']],
  ['[a].log', ['[a].log']],
  ['absent/*', []],
])('%s matches %j, on the disk and by name alone', (text, expected) => {
  const root = tree();
  const pattern = new Pattern(join(root, text));
  expect(pattern.expand(expect.unreachable).map((path) => relative(root, path))).toEqual(expected);
  expect(FILES.filter((file) => pattern.covers(join(root, file))).sort()).toEqual(expected);
});

test('a symlink to a directory is entered by * and not by **, and one that fails is told', () => {
  const root = tree();
  symlinkSync('.', join(root, 'one/again'));
  symlinkSync('loop', join(root, 'one/loop'));
  const unreadable = [];
  const expand = (text) => new Pattern(join(root, text)).expand((directory) => unreadable.push(directory));
  expect(expand('one/**/d.log')).toEqual([join(root, 'one/d.log')]);
  expect(expand('one/*/d.*')).toEqual([join(root, 'one/again/d.log')]);
  expect(unreadable).toEqual([join(root, 'one/loop')]);
});
