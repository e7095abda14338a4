import type { Prefix } from '@irdb/addresses';

export const SOURCE_TYPES = ['dnsbl', 'geoip'] as const;

export interface Answer {
  /** Whether a DNSBL lists the address, or its country code, or null where it has none. */
  readonly value: boolean | string | null;
  /** False where the source gave no usable answer. The value is then that of no match. */
  readonly isSure: boolean;
}

export interface Source {
  readonly name: string;
  readonly type: (typeof SOURCE_TYPES)[number];
  /** Never rejects. */
  ask(address: Prefix): Promise<Answer>;
  close?(): void;
}

/** What is wrong with one source's file. Its message follows the name of the file. */
export class SourceFileError extends Error {
  override readonly name = 'SourceFileError';
}
