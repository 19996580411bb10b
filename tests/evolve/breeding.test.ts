import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { assessorFor } from '../../src/evolve/breeding/assessor.ts';
import { nextGeneration } from '../../src/evolve/breeding/generation.ts';
import { genomeOf, graphRates, graphSpecies } from '../../src/evolve/breeding/graph-species.ts';
import { BLOAT, PAPER_PRIMITIVES, programmeSpecies } from '../../src/evolve/breeding/programme-species.ts';
import { offspring, PAPER_RATES } from '../../src/evolve/breeding/species.ts';
import { crossover, shrinkMutation, swapMutation } from '../../src/evolve/breeding/tree-operators.ts';
import { parseTree } from '../../src/evolve/expression/parse.ts';
import { PRIMITIVES } from '../../src/evolve/expression/primitives.ts';
import { printExpression } from '../../src/evolve/expression/print.ts';
import { depthOf, sizeOf, subtreesOf } from '../../src/evolve/expression/tree.ts';
import { readGraph, readGraphText } from '../../src/graph/read.ts';
import { lookAlike } from '../../src/kernels/measures/appearance.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { heights, localEngine } from '../support/engine.ts';
import { example } from '../support/graphs.ts';
import { PAPER } from '../support/programmes.ts';

const world = { size: 4000, height: 800, seaLevel: 0.2 };
const programmes = (primitives = PAPER_PRIMITIVES, grid = 256) =>
  programmeSpecies({ primitives, grid, world });
const engine = localEngine();
const breed = (species, parents, seed, more) =>
  nextGeneration(parents, {
    species,
    rates: PAPER_RATES,
    random: new Random(seed),
    assess: assessorFor(engine, species, { size: 256 }),
    ...more,
  });

function outcomes(operator) {
  const random = new Random(1);
  return [...new Set(Array.from({ length: 400 }, () => printExpression(operator(random))))].toSorted();
}

describe('operators', () => {
  test('shrink puts a subtree in the place of one that holds it', () => {
    expect(outcomes((random) => shrinkMutation(parseTree('sin(x + y)'), random))).toEqual([
      'plus(x, y)',
      'sin(x)',
      'sin(y)',
      'x',
      'y',
    ]);
  });

  test('swap exchanges two subtrees that do not overlap', () => {
    expect(outcomes((random) => swapMutation(parseTree('cos(sin(x) - y)'), random))).toEqual([
      'cos(minus(sin(y), x))',
      'cos(minus(y, sin(x)))',
    ]);
  });

  test("crossover puts one of the father's subtrees, with its seeds, in the place of one of the mother's", () => {
    const [mother, father] = [parseTree('sin(x)'), parseTree('cos(rand(seed=9))')];
    expect(outcomes((random) => crossover(mother, father, random))).toEqual([
      'cos(rand(seed=9))',
      'rand(seed=9)',
      'sin(cos(rand(seed=9)))',
      'sin(rand(seed=9))',
    ]);
  });

  test('they are used at the rates of Table 3', () => {
    const names = Object.fromEntries(['mutate', 'reroll', 'cross'].map((name) => [name, () => name]));
    const random = new Random(1);
    const share = (parents, name) =>
      Array.from({ length: 4000 }, () => offspring(names, parents, PAPER_RATES, random)).filter(
        (used) => used === name,
      ).length / 4000;
    expect(share(['a'], 'cross')).toBe(0);
    for (const [parents, name, rate] of [
      [['a'], 'mutate', 0.5],
      [['a', 'b'], 'cross', 0.9],
      [['a', 'b'], 'mutate', 0.1],
    ])
      expect(Math.abs(share(parents, name) - rate)).toBeLessThan(0.025);
  });

  test('a first generation is up to 6 deep, and made of the chosen primitives alone', () => {
    const random = new Random(1);
    const species = programmes(['plus', 'sin', 'x', 'fftGen']);
    const trees = Array.from({ length: 300 }, () => parseTree(species.draw(random)));
    expect(Math.max(...trees.map(depthOf))).toBe(6);
    expect(new Set(trees.flatMap((tree) => subtreesOf(tree).map((subtree) => subtree.tree.name)))).toEqual(
      new Set(['plus', 'sin', 'x', 'fftGen']),
    );
    expect(() => programmes(['plus'])).toThrow(/must include a terminal/);
  });

  test('any offspring is well-formed, within the bounds on bloat, and finite', async () => {
    const species = programmes(
      PRIMITIVES.map(({ name }) => name),
      12,
    );
    await fc.assert(
      fc.asyncProperty(fc.integer(), async (seed) => {
        const random = new Random(seed);
        let parents = [species.draw(random), species.draw(random)];
        for (let round = 0; round < 40; round++) {
          const child = species.tune(
            offspring(species, parents.slice(random.below(2)), PAPER_RATES, random),
            random,
          );
          expect(sizeOf(parseTree(child))).toBeLessThanOrEqual(BLOAT.size);
          expect(depthOf(parseTree(child))).toBeLessThanOrEqual(BLOAT.depth);
          // The largest are kept, which is what makes programmes bloat.
          parents = [child, ...parents].toSorted((a, b) => b.length - a.length).slice(0, 2);
        }
        for (const output of ['raw', 'height'])
          expect((await heights(species.graphOf(parents[0]), 17, { output })).every(Number.isFinite)).toBe(
            true,
          );
      }),
      { numRuns: 60 },
    );
  });
});

describe('a generation', () => {
  const [rivers, volcano] = [PAPER[2], PAPER[7]].map((tree) => printExpression(tree));

  test.each([[[]], [[volcano]], [[volcano, rivers]], [['gauss(1)']]])(
    'from %j is twelve, parents first, with no dud and no twins',
    async (parents) => {
      const members = await breed(programmes(), parents, 3);
      expect(members.map(({ genome }) => genome).slice(0, parents.length)).toEqual(parents);
      expect(members.map(({ appearance }) => appearance.flaw)).toEqual(Array.from({ length: 12 }));
      expect(
        members.filter((a) => members.some((b) => a !== b && lookAlike(a.appearance, b.appearance))),
      ).toEqual([]);
    },
  );

  test('depends on its seed alone', async () => {
    const genomes = async (seed) => (await breed(programmes(), [volcano], seed)).map(({ genome }) => genome);
    expect(await genomes(5)).toEqual(await genomes(5));
    expect(await genomes(5)).not.toEqual(await genomes(6));
  });

  test('is the one that the first release gave for its seed, and is handed over in order @slow', async () => {
    for (const line of readFileSync('tests/frozen/generations.jsonl', 'utf8').trim().split('\n')) {
      const { seed, parents, genomes } = JSON.parse(line);
      const heard = [];
      await breed(programmes(), parents, seed, {
        concurrency: 3,
        onMember: ({ genome }) => heard.push(genome),
      });
      expect(heard).toEqual(genomes);
    }
  });

  test('tells apart terrains that differ only in colour, and paints them in it', async () => {
    const graphOf = (colour) =>
      readGraph(
        {
          format: 'terraloom-graph',
          version: 1,
          world: { seaLevel: 0 },
          nodes: {
            hills: { type: 'noise.perlin', params: { octaves: 1 } },
            paint: { type: 'colour.layer', params: { over: colour } },
            height: { type: 'output', inputs: { in: 'hills' } },
            colour: { type: 'output', carries: 'colour', inputs: { in: 'paint' } },
          },
        },
        registry,
      );
    const colours = ['#ff0000', '#fe0000', '#0000ff'];
    const species = { graphOf, draw: (_random, place) => colours[place % 3] };
    const picture = { shading: { sun: [0, 0, 1], water: false, shadows: false }, unless: [] };
    const members = await breed(species, [], 1, {
      assess: assessorFor(engine, species, { size: 65, picture }),
    });
    expect(members.map(({ genome, relief: { pixels } }) => [genome, pixels[0] > pixels[2]])).toEqual([
      ['#ff0000', true],
      ['#0000ff', false],
    ]);
  });

  test('ends short where the primitives have no more to show', async () => {
    expect((await breed(programmes(['distance']), [], 1)).map(({ genome }) => genome)).toEqual(['distance']);
  });
});

describe('breeding any graph', () => {
  const graph = readGraphText(example('first-terrain'), registry);
  const stock = { graph, ids: ['ridges', 'island', 'peaks'], locks: ['ridges.frequency', 'peaks'] };
  const species = graphSpecies(stock);

  test('changes only free parameters of the chosen nodes, within their sliders, and swaps types with the same ports', () => {
    const random = new Random(2);
    const types = { ridges: new Set(), island: new Set(), peaks: new Set() };
    let parents = [genomeOf(stock), species.draw(random)];
    for (let round = 0; round < 400; round++) {
      parents = [
        offspring(species, parents.slice(random.below(2)), { mutation: 0.9, crossover: 0.3 }, random),
        parents[0],
      ];
      const { nodes } = readGraph(species.graphOf(parents[0]), registry);
      expect({ ...nodes, ridges: 0, island: 0, peaks: 0 }).toEqual({
        ...graph.nodes,
        ridges: 0,
        island: 0,
        peaks: 0,
      });
      expect([nodes.ridges.params.frequency, nodes.island.inputs]).toEqual([
        graph.nodes.ridges.params.frequency,
        graph.nodes.island.inputs,
      ]);
      const { gain, octaves } = nodes.ridges.params;
      expect([gain >= 0 && gain <= 1, octaves <= 12]).toEqual([true, true]);
      for (const id of stock.ids) types[id].add(nodes[id].type);
    }
    const sources = registry.newest.filter(({ inputs, params }) => params.frequency && !inputs.in);
    expect(types.ridges.size).toBeGreaterThan(6);
    expect(sources.map(({ type }) => type)).toEqual(expect.arrayContaining([...types.ridges]));
    expect([types.island.has('math.max'), types.island.has('math.blend'), [...types.peaks]]).toEqual([
      true,
      false,
      ['math.power'],
    ]);
  });

  test('a cross takes each value from one parent or the other', () => {
    const genome = (gain, seed) =>
      JSON.stringify({
        ...JSON.parse(genomeOf(stock)),
        ridges: { type: 'noise.perlin', params: { gain, seed } },
      });
    const random = new Random(1);
    const children = new Set(
      Array.from({ length: 60 }, () => species.cross(genome(0.1, 1), genome(0.9, 2), random)),
    );
    expect(children).toEqual(new Set([genome(0.1, 1), genome(0.1, 2), genome(0.9, 1), genome(0.9, 2)]));
  });

  test('offspring stray further as the variation rises @slow', async () => {
    const alpine = {
      graph: readGraphText(example('alpine'), registry),
      ids: ['ridges', 'valleys'],
      locks: [],
    };
    const medianDistance = async (variation) => {
      const varied = graphSpecies(alpine, variation);
      const assess = assessorFor(engine, varied, { size: 65, draft: 65 });
      const blocks = async (genome) => (await assess(genome, []))?.appearance.heights;
      const [parent, random, distances] = [await blocks(genomeOf(alpine)), new Random(1), []];
      while (distances.length < 21) {
        const child = await blocks(offspring(varied, [genomeOf(alpine)], graphRates(variation), random));
        if (child) distances.push(Math.hypot(...child.map((height, at) => height - parent[at])));
      }
      return distances.toSorted((a, b) => a - b)[10];
    };
    const [subtle, usual, wild] = [
      await medianDistance(0),
      await medianDistance(0.4),
      await medianDistance(1),
    ];
    expect(usual).toBeGreaterThan(2 * subtle);
    expect(wild).toBeGreaterThan(usual);
  });

  test('fills a generation', async () => {
    expect(await breed(species, [genomeOf(stock)], 1)).toHaveLength(12);
  });
});
