import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { damaged, seeded } from '@irdb/harness/arbitrary';
import { scratchDirectory } from '@irdb/harness/fixtures';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSourceFile } from './source-file.js';
import { SourceFileError } from './source.js';

const DNSBL = `name: a\ntype: dnsbl\nparams: &a\n  domain: bl.test\n  match: '^127\\.(0|1)+'\n  resolver: "[::1]:53"\n`;
const GEOIP = '{name: b, type: geoip, params: {paths: [a.mmdb]}}';

it('reads a source from any bytes, or says what is wrong with them', async () => {
  const path = join(scratchDirectory(), 'source.yaml');
  const holds = async (bytes: Buffer) => {
    writeFileSync(path, bytes);
    await readSourceFile(path).then(
      ({ type }) => expect(type).toBeOneOf(['dnsbl', 'geoip']),
      (error) => expect(error).toBeInstanceOf(SourceFileError),
    );
  };
  const examples = [[Buffer.from('&a {name: *a}')], [Buffer.from('['.repeat(5000))]];
  const files = damaged(DNSBL, GEOIP, Buffer.from(DNSBL, 'utf16le'));
  await fc.assert(fc.asyncProperty(files, holds), { ...seeded(300), examples });
});
