import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../command.js';
import { findPages } from './pages.js';

const INDEX = 'docs/README.md';
const pages = findPages(REPOSITORY);

const exists = (path: string): boolean => existsSync(join(REPOSITORY, path));

/** A page without its code blocks, in which a comment could pass for a heading. */
function proseOf(page: string): string {
  return readFileSync(join(REPOSITORY, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');
}

/** A page's relative links, each with its file as a path from the repository's root. */
function linksOf(page: string): { file: string; anchor: string | undefined }[] {
  return Array.from(
    proseOf(page).matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g),
    ([, path, anchor]) => ({
      file: path ? join(dirname(page), path) : page,
      anchor,
    }),
  );
}

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page: string): string[] {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)/gm), ([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every relative link leads to a file, and to a heading if it names one', () => {
  const broken = [...pages, 'SECURITY.md'].flatMap((page) =>
    linksOf(page)
      .filter(({ file, anchor }) => !exists(file) || (anchor && !anchorsOf(file).includes(anchor)))
      .map(({ file, anchor }) => `${page} links to ${file}${anchor ? `#${anchor}` : ''}`),
  );
  expect(broken).toEqual([]);
});

test('every page that a tracked file names exists', () => {
  // Each line is a file and a page that it names. A path inside a URL is another project's.
  const found = execFileSync(
    'git',
    ['grep', '-IoE', String.raw`(^|[^[:alnum:]/]|\.\./)docs/[[:alnum:]/_-]+\.md`],
    {
      cwd: REPOSITORY,
      encoding: 'utf8',
    },
  );
  const mentions = found.trim().split('\n');
  expect(mentions.filter((line) => !exists(line.slice(line.lastIndexOf('docs/'))))).toEqual([]);
});

test('every source file that the internals name exists', () => {
  const named = pages
    .filter((page) => page.startsWith('docs/internals/'))
    .flatMap((page) => proseOf(page).match(/(?<=`)[\w.-]+\/[\w./-]+\.ts(?=`)/g) ?? []);
  expect(named).not.toEqual([]);
  expect(named.filter((path) => !exists(path) && !exists(`apps/api/src/${path}`))).toEqual([]);
});

test('the index links to every page', () => {
  const linked = new Set(['README.md', INDEX, ...linksOf(INDEX).map(({ file }) => file)]);
  expect(pages.filter((page) => !linked.has(page))).toEqual([]);
});
