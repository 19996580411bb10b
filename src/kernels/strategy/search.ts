// Judges strategy maps along walkable paths, and searches for those that no other beats on every count.
import { frontOf, paretoBest, type Objectives } from '../evolution/pareto.ts';
import { evolvePopulation, tournament, type Judged } from '../evolution/population.ts';
import { dijkstra } from '../geometry/dijkstra.ts';
import { nearSegment } from '../geometry/lines.ts';
import { cosDegrees, hypot, sinDegrees, tanDegrees } from '../math/scalar.ts';
import { slopesOf } from '../measures/access.ts';
import { Random } from '../random/random.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import { bilinear } from '../sampling/grid.ts';
import { activeGenes, GENES, HILLS, raiseGaussians, sitesOf, type Genes, type Layout } from './layout.ts';

export interface Rules extends Layout {
  /** Degrees. */
  slope: number;
  /** Samples a side that paths are found on. */
  grid: number;
  verticalScale: number;
  seaLevel: number;
}

/** In the order of `goals`. Each is in 0..1. */
export const MAP_GOALS = ['Base placement', 'Resource fairness', 'Asymmetry'] as const;

/** In world widths: the ground that a base builds on, and the least distance between any two sites. */
const BASE_RADIUS = 0.08;
const APART = 0.05;

/** The mean difference between the map and itself turned by one player, or mirrored, whichever is least. */
function asymmetryOf(heights: Float32Array, { players, height, grid }: Rules): number {
  const [cos, sin, middle] = [cosDegrees(360 / players), sinDegrees(360 / players), (grid - 1) / 2];
  let [turned, mirrored, flipped, count] = [0, 0, 0, 0];
  for (let cell = 0; cell < heights.length; cell++) {
    const x = (cell % grid) - middle;
    const y = Math.floor(cell / grid) - middle;
    if (x * x + y * y > middle * middle) continue;
    turned += Math.abs(
      heights[cell] - bilinear(heights, grid, middle + x * cos - y * sin, middle + x * sin + y * cos),
    );
    mirrored += Math.abs(heights[cell] - heights[cell - 2 * x]);
    flipped += Math.abs(heights[cell] - heights[cell - 2 * y * grid]);
    count++;
  }
  return Math.min(turned, mirrored, flipped) / count / (Math.abs(height) || 1);
}

export interface MapScore extends Objectives {
  /** How many sites some base cannot walk to. */
  cutOff: number;
  /** The sites to blame for the faults: bases first, then resources. */
  misplaced: number[];
}

/** A fault is a site that some base cannot walk to, or two sites that crowd each other. */
export function judgeMap(genes: Genes, rules: Rules): MapScore {
  const { grid, players } = rules;
  const at = positionsOf(areaOf(grid));
  const heights = new Float32Array(grid * grid);
  raiseGaussians(heights, at, genes, rules);
  const [slopes, limit] = [slopesOf(heights, rules.verticalScale), tanDegrees(rules.slope)];
  const open = new Uint8Array(heights.length);
  for (let cell = 0; cell < open.length; cell++)
    open[cell] = Number(slopes[cell] < limit && heights[cell] >= rules.seaLevel);
  const { bases, resources } = sitesOf(genes, rules);
  const sites = [...bases, ...resources];
  const cells = sites.map(([x, y]) => Math.round(y * (grid - 1)) * grid + Math.round(x * (grid - 1)));
  const walks = bases.map((_, player) => {
    const { costs } = dijkstra(cells[player], { side: grid, moves: 8, open });
    return cells.map((cell) => (open[cell] ? costs[cell] / (grid - 1) : Infinity));
  });
  const reachedBy = sites.map((_, site) => walks.filter((walk) => walk[site] < Infinity).length);
  const cutOff = reachedBy.filter((count) => count < players).length;
  const most = Math.max(1, ...reachedBy);
  const misplaced = [...sites.keys()].filter(
    (site) =>
      reachedBy[site] < most ||
      sites.slice(0, site).some(([x, y]) => hypot(x - sites[site][0], y - sites[site][1]) < APART),
  );
  if (cutOff > 0)
    return { goals: [0, 0, 0], faults: misplaced.length + players - most + 1, cutOff, misplaced };

  const room = bases.map((base) => {
    let [free, all] = [0, 0];
    nearSegment(at, base, base, BASE_RADIUS, (cell) => ([free, all] = [free + open[cell], all + 1]));
    return free / (all || 1);
  });
  const nearestRival = Math.min(...walks.flatMap((walk, player) => walk.slice(0, player)));
  // Half as far again as evenly spaced bases on the outer circle: a walk round a hill can be that long.
  const placement = Math.min(1, nearestRival / (1.5 * 0.86 * sinDegrees(180 / players))) * Math.min(...room);
  // Each player's walk to the nearest resource, to the second nearest, and so on.
  const trips = walks.map((walk) => walk.slice(players).toSorted((a, b) => a - b));
  let fairness = 0;
  for (let rank = 0; rank < rules.resources; rank++) {
    const lengths = trips.map((trip) => trip[rank]);
    fairness += Math.min(...lengths) / (Math.max(...lengths) || 1) / rules.resources;
  }
  return {
    goals: [placement, fairness, Math.min(1, 2.5 * asymmetryOf(heights, rules))],
    faults: misplaced.length,
    cutOff,
    misplaced,
  };
}

export interface MapSearch extends Rules {
  population: number;
  generations: number;
  seed: number;
}

/** Three decimals are what a file keeps, so the map that is picked is the one that was judged. */
function geneOf(value: number): number {
  return Math.round(1000 * (1 - Math.abs(1 - Math.abs(value)))) / 1000;
}

export function drawGenes(random: Random): Genes {
  return Array.from({ length: GENES }, () => geneOf(random.share()));
}

/** NSGA-II. Returns the front's maps that have no fault. */
export function* searchMaps(search: MapSearch): Coroutine<Judged<Genes, MapScore>[]> {
  const random = new Random(search.seed);
  const active = activeGenes(search);
  const population = yield* evolvePopulation<Genes, MapScore>({
    size: search.population,
    generations: search.generations,
    draw: () => drawGenes(random),
    judge: (genes) => judgeMap(genes, search),
    breed(ranked) {
      const [{ genome: mother, score }, { genome: father }] = [0, 1].map(() => tournament(ranked, 2, random));
      // With many sites, blind changes seldom mend one without breaking another.
      const faulty = score.misplaced.flatMap((site) =>
        [0, 1].map((part) => active[5 * HILLS + 2 * site + part]),
      );
      if (faulty.length > 0 && random.chance(0.8))
        return mother.map((gene, index) => (faulty.includes(index) ? geneOf(random.share()) : gene));
      // A run of genes, so that a hill or a site mostly stays whole.
      const [from, to] = [random.pick(active), random.pick(active)];
      const child = mother.map((gene, index) => (index >= from && index < to ? father[index] : gene));
      const stride = random.pick([0.04, 0.12, 0.3]);
      for (const gene of active)
        if (random.chance(4 / active.length)) child[gene] = geneOf(child[gene] + stride * random.bell());
      return child;
    },
    survivors: (parents, children) => paretoBest([...parents, ...children], search.population),
  });
  return frontOf(population).filter(({ score }) => score.faults === 0);
}
