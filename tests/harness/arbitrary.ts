import fc from 'fast-check';

const { FUZZ_SEED = '1', FUZZ_FACTOR = '1' } = process.env;

/** The same cases on every run. `FUZZ_SEED` picks others, and `FUZZ_FACTOR` multiplies their number. */
export function seeded(numRuns: number): { seed: number; numRuns: number } {
  return { seed: Number(FUZZ_SEED), numRuns: numRuns * Number(FUZZ_FACTOR) };
}

/** What means something in JSON, YAML, TOML, a pattern or a header. */
const SYNTAX = [
  ...Array.from('{}[](),:;="\'\\*&!|>#?%.- \t\r\n\0\ufeff'),
  ...['null', 'true', '-1', '1e999', '{}', '[]', '---\n', '<<: ', '&a ', '*a', '!!binary ', '!!set '],
  ...['__proto__', 'constructor', '\\u0000', '\\ud800', '9'.repeat(30), '['.repeat(40)],
];

const noise = (maxLength: number): fc.Arbitrary<Buffer> =>
  fc.uint8Array({ maxLength, size: 'max' }).map((bytes) => Buffer.from(bytes));

/** Noise, and more often one of the samples with a few edits, since noise ends at a parser's first check. */
export function damaged(...samples: (string | Uint8Array)[]): fc.Arbitrary<Buffer> {
  const syntax = fc.constantFrom('', ...SYNTAX).map((text) => Buffer.from(text));
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(8), fc.oneof(syntax, syntax, noise(2)));
  const edited = fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes, [position, dropped, inserted]) => {
        const at = position % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + dropped)]);
      }, Buffer.from(sample)),
    );
  return fc.oneof(noise(200), { arbitrary: edited, weight: 5 });
}
