// A strategy map after Togelius, Preuss and Yannakakis 2010: ten Gaussian hills, and bases and resources in polar
// coordinates. Every gene is in 0..1, and there are genes for the most players, so any genome suits any number.
import { float32 } from '../../language/intrinsics.ts';
import { advance, type Vec2 } from '../geometry/lines.ts';
import type { Marker } from '../geometry/marker.ts';
import { exp } from '../math/exponential.ts';
import { multiply, subtract } from '../math/operators.ts';
import { lerp } from '../math/scalar.ts';
import { eachPoint, runDescription } from '../runtime/run.ts';
import type { Point, Positions } from '../sampling/field.ts';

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

/** The first gene of each hill. */
const HILL_GENES = Array.from({ length: HILLS }, (_, hill) => 5 * hill);

/** A hill's profile along one axis. */
function bell(place: number, placeGene: number, widthGene: number): number {
  'use float64';
  const [away, width] = [subtract(place, lerp(0.08, 0.92, placeGene)), lerp(0.02, 0.075, widthGene)];
  return exp(multiply(multiply(away, away), -0.5 / (width * width)));
}

export function hillsAt({ x, y }: Point, genes: Genes, { ground, height }: Layout): number {
  'use float64';
  let sum = 0;
  for (const hill of HILL_GENES) {
    const across = bell(x, genes[hill], genes[hill + 3]);
    const down = multiply(bell(y, genes[hill + 1], genes[hill + 4]), lerp(0.25, 1, genes[hill + 2]));
    sum = float32(sum + across * down);
  }
  // Where hills overlap, their sum is bent back under the height.
  return ground + (height * sum) / Math.sqrt(0.5 + sum * sum);
}

export function raiseGaussians(out: Float32Array, at: Positions, genes: Genes, layout: Layout): void {
  runDescription(hillsAt, out, eachPoint(at), genes, layout);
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
