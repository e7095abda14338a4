import { hash } from 'node:crypto';
import { readAddresses } from '../report-file/read-addresses.js';

const GENERATED = 120_000;

/** Distinct addresses, the same in every run, and in no order that would flatter an index. */
export async function loadAddresses(file: string | undefined): Promise<string[]> {
  if (file === undefined) return generate();
  const { addresses } = await readAddresses(file);
  return addresses
    .map((address) => ({ address, rank: seededBytes(address).readUInt32BE() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ address }) => address);
}

/** Distinct and out of order, since the factor is odd. All are in 128.0.0.0/3, where nothing is special-use. */
export function scatteredAddresses(count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const bits = Math.imul(index, 0x9e3779b1);
    return `${128 + ((bits >>> 24) & 31)}.${(bits >>> 16) & 255}.${(bits >>> 8) & 255}.${bits & 255}`;
  });
}

function generate(): string[] {
  const addresses = new Set<string>();
  for (let seed = 0; addresses.size < GENERATED; seed++) {
    const bytes = seededBytes(String(seed));
    // From 11.0.0.0 to 99.255.255.255 nothing is special-use, so every one of them gets listed.
    addresses.add([11 + (bytes.readUInt8() % 89), ...bytes.subarray(1, 4)].join('.'));
  }
  return [...addresses];
}

function seededBytes(seed: string): Buffer {
  return hash('sha256', seed, 'buffer');
}
