import { expect, test } from 'vitest';
import { frontOf, paretoBest } from '../../src/kernels/evolution/pareto.ts';

const member = (name, goals, faults = 0) => ({ name, score: { goals, faults } });
const names = (members) => members.map(({ name }) => name);

const MEMBERS = [
  member('faulty', [99, 99], 1),
  member('beaten', [4, 1]),
  member('crowded', [1, 9]),
  member('west end', [0, 10]),
  member('less crowded', [2, 8]),
  member('alone', [6, 4]),
  member('east end', [10, 0]),
];

test('the front is those that nothing beats in every goal, and of twins the first', () => {
  expect(names(frontOf([...MEMBERS, member('twin', [6, 4])]))).toEqual(names(MEMBERS.slice(2)));
});

test("the best are the front's ends, then its least crowded, then later fronts, and last those with faults", () => {
  const order = ['west end', 'east end', 'alone', 'less crowded', 'crowded', 'beaten', 'faulty'];
  for (const count of [3, 7]) expect(names(paretoBest(MEMBERS, count))).toEqual(order.slice(0, count));
});
