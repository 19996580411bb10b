import { expect, test } from 'vitest';
import { assessorFor, characterOfGraph } from '../../src/evolve/breeding/assessor.ts';
import { judgeFor } from '../../src/evolve/breeding/fitness.ts';
import { PAPER_PRIMITIVES, programmeSpecies } from '../../src/evolve/breeding/programme-species.ts';
import { evolve, SEARCH_PARAMS } from '../../src/evolve/breeding/search.ts';
import { programmeGraph } from '../../src/evolve/expression/to-graph.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { localEngine } from '../support/engine.ts';
import { mean } from '../support/fields.ts';
import { PAPER } from '../support/programmes.ts';

const engine = localEngine();
const species = programmeSpecies({
  primitives: PAPER_PRIMITIVES,
  grid: 128,
  world: { size: 4000, height: 800, seaLevel: 0.2 },
});
const PLAYABLE = {
  accessibility: 0.7,
  slope: 25,
  edge: 20,
  accessibilityWeight: 1,
  edgeWeight: 1,
  likenessWeight: 0,
};
const ALIKE = { ...PLAYABLE, accessibilityWeight: 0, edgeWeight: 0, likenessWeight: 1 };

/** Random search draws the same terrains whatever its goal, so each is assessed once, for all goals. */
const assessed = new Map();
const assessFully = assessorFor(engine, species, { ...judgeFor(PLAYABLE).request, character: true });
function assessOnce(genome) {
  if (!assessed.has(genome)) assessed.set(genome, assessFully(genome));
  return assessed.get(genome);
}

async function run(judge, seed, population, generations) {
  const history = [];
  for await (const progress of evolve({
    species,
    judge,
    assess: generations === 1 ? assessOnce : assessorFor(engine, species, judge.request),
    random: new Random(seed),
    population,
    generations,
  }))
    history.push(progress);
  return history;
}

test.each([
  ['accessibility and edge length', PLAYABLE],
  ['likeness to the river beds', ALIKE],
])(
  'for %s, the default search beats random search with as many evaluations, over 10 seeds @slow',
  { timeout: 600_000 },
  async (_name, goals) => {
    const judge = judgeFor(goals, await characterOfGraph(engine, programmeGraph(PAPER[2], 128)));
    const { population, generations } = SEARCH_PARAMS;
    const budget = population.default * generations.default;
    const gains = [];
    for (let seed = 0; seed < 10; seed++) {
      // One generation has no parents, so it is a random search.
      const [evolved, drawn] = [
        (await run(judge, seed, population.default, generations.default)).at(-1),
        (await run(judge, seed, budget, 1)).at(-1),
      ];
      expect([evolved.evaluations, drawn.evaluations]).toEqual([budget, budget]);
      gains.push(evolved.best[0].fitness - drawn.best[0].fitness);
    }
    expect(gains.filter((gain) => gain > 0).length).toBeGreaterThanOrEqual(8);
    expect(mean(gains)).toBeGreaterThan(0.02);
  },
);

test('a seed gives the same run, whose best never gets worse and ends as twelve in order', async () => {
  const [history, again] = [await run(judgeFor(PLAYABLE), 1, 20, 5), await run(judgeFor(PLAYABLE), 1, 20, 5)];
  expect(again).toEqual(history);
  const [curve, last] = [
    history.map(({ best }) => best[0].fitness),
    history.at(-1).best.map(({ fitness }) => fitness),
  ];
  expect(curve).toEqual(curve.toSorted((a, b) => a - b));
  expect([last.length, last]).toEqual([12, last.toSorted((a, b) => b - a)]);
});

test('fitness is the weighted mean of closeness to the targets, and 0 for a dud', () => {
  const { fitnessOf } = judgeFor({ ...PLAYABLE, accessibility: 0.8, edgeWeight: 3 });
  const of = (share, edge, flaw) => fitnessOf({ appearance: { flaw }, access: { share, edge } });
  expect([of(0.8, 20), of(0.4, 20), of(0.8, 40), of(0.8, 10), of(0.8, 20, 'static')]).toEqual([
    1, 0.875, 0.625, 0.625, 0,
  ]);
  expect(() => judgeFor(ALIKE)).toThrow(/no reference/);
});

test('with retrials, a terrain that is good with one seed only loses to one that is fair with all', async () => {
  const [lucky, steady] = ['fftGen(2)', 'plus(fftGen(3), gauss(0.75))'];
  const scoring = (ofLucky) => async (genome) => ({
    ...(await assessOnce(genome)),
    score: genome === lucky ? ofLucky : genome === steady ? 0.6 : 0,
  });
  const bestWith = async (retrials) => {
    const { value } = await evolve({
      species,
      judge: { fitnessOf: ({ score }) => score },
      assess: scoring(0.9),
      retrials,
      random: new Random(0),
      population: 2,
      generations: 1,
      ancestors: [lucky, steady],
    }).next();
    return value.best.map(({ genome, fitness }) => [genome, fitness]);
  };
  expect(await bestWith(undefined)).toEqual([
    [lucky, 0.9],
    [steady, 0.6],
  ]);
  expect(await bestWith([scoring(0.2), scoring(0.1)])).toEqual([
    [steady, expect.closeTo(0.6)],
    [lucky, expect.closeTo(0.4)],
  ]);
});
