import type { Contender } from './contenders.js';

export interface Round {
  /** 0 is the warm-up. */
  readonly number: number;
  readonly seconds: number;
  readonly addresses: readonly string[];
}

export interface Figure {
  readonly unit: string;
  readonly value: number;
}

/** Work that has no counterpart in another server. */
export interface Scenario {
  readonly name: string;
  measure(irdb: Contender, round: Round): Promise<Figure[]>;
}
