import { describe, expect, it } from 'vitest';
import { pastBudget } from './slow-clients.js';

const dropped = (lengths: number[]) =>
  pastBudget(
    lengths.map((writableLength) => ({ writableLength })),
    100,
  ).map(({ writableLength }) => writableLength);

describe('unread replies', () => {
  it('count once where many share a list', () => expect(dropped([60, 60, 30, 60])).toEqual([]));
  it('go oldest first', () => expect(dropped([40, 41, 42, 43])).toEqual([41, 40]));
  it('may be one list that is larger than the budget', () => expect(dropped([10, 200, 200])).toEqual([10]));
});
