import { describe, expect, it } from 'vitest';
import { BodyBudget, BUDGET_BYTES } from './body-budget.js';

function bodies(...names: string[]) {
  const budget = new BodyBudget();
  const refused: string[] = [];
  const refusals = names.map((name) => {
    const refuse = () => {
      refused.push(name);
      budget.release(refuse);
    };
    return refuse;
  });
  return { budget, refused, refusals };
}
const LARGE = BUDGET_BYTES * 0.4;

describe('the budget for bodies', () => {
  it('refuses the one that does not fit, and has room again after a release', () => {
    const { budget, refused, refusals } = bodies('a', 'b', 'c', 'd');
    for (const refuse of refusals.slice(0, 3)) budget.charge(refuse, LARGE, 0);
    budget.release(refusals[0]);
    budget.charge(refusals[3], LARGE, 0);
    expect(refused).toEqual(['c']);
  });

  it('refuses slow ones first, and no more of them than it must', () => {
    const { budget, refused, refusals } = bodies('oldest', 'old', 'new');
    refusals.forEach((refuse, at) => budget.charge(refuse, LARGE, at * 5000));
    expect(refused).toEqual(['oldest']);
  });

  it('counts what it takes to keep a body that comes a byte at a time', () => {
    const { budget, refused, refusals } = bodies('a');
    for (let byte = 0; byte < 2 ** 20 && refused.length === 0; byte++) budget.charge(refusals[0], 1, 0);
    expect(refused).toEqual(['a']);
  });
});
