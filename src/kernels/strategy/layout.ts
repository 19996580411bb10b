// A strategy map after Togelius, Preuss and Yannakakis 2010: ten Gaussian hills, and bases and resources in polar
// coordinates. Every gene is in 0..1, and there are genes for the most players, so any genome suits any number.
import { advance, type Vec2 } from '../geometry/lines.ts';
import type { Marker } from '../geometry/marker.ts';
import { calculate } from '../math/arithmetic.ts';
import { lerp } from '../math/scalar.ts';
import type { Positions } from '../sampling/field.ts';

export const HILLS = 10;
export const MOST_PLAYERS = 8;
export const MOST_RESOURCES = 4;

/** Genes in each part of a genome, as [items, genes an item]: x, y, height and two widths; then angle and radius. */
export const PARTS = {
  hills: [HILLS, 5],
  bases: [MOST_PLAYERS, 2],
  resources: [MOST_PLAYERS * MOST_RESOURCES, 2],
} as const;
const FIRST_BASE = 5 * HILLS;
const FIRST_RESOURCE = FIRST_BASE + 2 * MOST_PLAYERS;
export const GENES = FIRST_RESOURCE + 2 * MOST_PLAYERS * MOST_RESOURCES;

export interface Layout {
  players: number;
  /** For each player. */
  resources: number;
  /** The height of the plain, and of the tallest hill above it. */
  ground: number;
  height: number;
}

export type Genes = readonly number[];

/** The genes that a layout reads. */
export function activeGenes({ players, resources }: Layout): number[] {
  return Array.from({ length: GENES }, (_, gene) => gene).filter(
    (gene) =>
      gene < FIRST_BASE + 2 * players ||
      (gene >= FIRST_RESOURCE && gene < FIRST_RESOURCE + 2 * players * resources),
  );
}

export function raiseGaussians(
  out: Float32Array,
  { grid, xs, ys }: Positions,
  genes: Genes,
  { ground, height }: Layout,
): void {
  const [across, down] = [new Float32Array(xs.length), new Float32Array(ys.length)];
  const bell = (into: Float32Array, places: Float32Array, middle: number, gene: number): void => {
    calculate('subtract', into, places, middle);
    calculate('multiply', into, into, into);
    const width = lerp(0.02, 0.075, gene);
    calculate('multiply', into, into, -0.5 / (width * width));
    calculate('exp', into, into);
  };
  out.fill(0);
  for (let hill = 0; hill < 5 * HILLS; hill += 5) {
    bell(across, xs, lerp(0.08, 0.92, genes[hill]), genes[hill + 3]);
    bell(down, ys, lerp(0.08, 0.92, genes[hill + 1]), genes[hill + 4]);
    calculate('multiply', down, down, lerp(0.25, 1, genes[hill + 2]));
    if (!grid) for (let index = 0; index < out.length; index++) out[index] += across[index] * down[index];
    else
      for (let row = 0, index = 0; row < ys.length; row++)
        for (let column = 0; column < xs.length; column++) out[index++] += across[column] * down[row];
  }
  // Where hills overlap, their sum is bent back under the height.
  for (let index = 0; index < out.length; index++)
    out[index] = ground + (height * out[index]) / Math.sqrt(0.5 + out[index] * out[index]);
}

/** Each player's base and resources lie in that player's slice of the circle. */
export function sitesOf(
  genes: Genes,
  { players, resources }: Pick<Layout, 'players' | 'resources'>,
): { bases: Vec2[]; resources: Vec2[] } {
  const polar = (first: number, player: number, [inner, outer]: Vec2): Vec2 =>
    advance([0.5, 0.5], (360 * (player + genes[first])) / players, lerp(inner, outer, genes[first + 1]));
  return {
    bases: Array.from({ length: players }, (_, player) =>
      polar(FIRST_BASE + 2 * player, player, [0.25, 0.43]),
    ),
    resources: Array.from({ length: players * resources }, (_, index) =>
      polar(FIRST_RESOURCE + 2 * index, index % players, [0.08, 0.46]),
    ),
  };
}

export function markersOf(genes: Genes, layout: Pick<Layout, 'players' | 'resources'>): Marker[] {
  const { bases, resources } = sitesOf(genes, layout);
  return [
    ...resources.map(([x, y]) => ({ kind: 'resource', x, y })),
    ...bases.map(([x, y], index) => ({ kind: 'base', x, y, player: index + 1 })),
  ];
}
