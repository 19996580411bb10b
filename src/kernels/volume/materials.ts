// The materials of Santamaría-Ibirika and others 2014, and how a layer, vein or cave is made of them (thesis 4.2).
import { weightedIndex } from '../evolution/population.ts';
import { lerp } from '../math/scalar.ts';
import type { Random } from '../random/random.ts';

export const FLAGS = ['base', 'alone', 'vein', 'cave', 'void'] as const;
/** Each is the least, the likeliest and the most, from 0 to 1. Depth 0 is the surface. */
export const RANGES = ['depth', 'thickness', 'roughness'] as const;
export const SHARES = ['similarity', 'blend', 'area'] as const;
/** Affinities, by the other material's place in the table: for consecutive layers, and within one. -1 forbids it. */
export const PAIRINGS = ['next', 'mix'] as const;

export type Material = { name: string; colour: number } & Partial<Record<(typeof FLAGS)[number], boolean>> &
  Record<(typeof RANGES)[number], number[]> &
  Record<(typeof SHARES)[number], number> &
  Record<(typeof PAIRINGS)[number], (number | undefined)[]>;

export function newMaterial(name: string): Material {
  return {
    name,
    colour: 0x8a8580,
    depth: [0, 0.5, 1],
    thickness: [0.3, 0.5, 0.7],
    roughness: [0.3, 0.5, 0.7],
    similarity: 0.6,
    blend: 0.5,
    area: 0.7,
    next: [],
    mix: [],
  };
}

/** Unless the table says otherwise, a material seldom follows itself. */
export function affinityOf(
  table: readonly Material[],
  pairing: 'next' | 'mix',
  a: number,
  b: number,
): number {
  return table[a][pairing][b] ?? (a === b ? 0.02 : pairing === 'next' ? 0.5 : 0.3);
}

/** Materials with their concentrations, which add up to 1. The main one is first. */
export type Mixture = [material: number, concentration: number][];

/** An affinity of 0 makes a pairing unlikely, and not impossible. */
const LEAST_CHANCE = 0.005;

/** Equation 7; or 0, if the material is incompatible with any of these. */
function globalAffinity(
  table: readonly Material[],
  pairing: 'next' | 'mix',
  material: number,
  others: Mixture,
): number {
  let sum = LEAST_CHANCE;
  for (const [other, concentration] of others) {
    const affinity = affinityOf(table, pairing, material, other);
    if (affinity < 0) return 0;
    sum += affinity * concentration;
  }
  return sum;
}

/** 1 at the likeliest depth, a fifth at the least and the most, and 0 beyond. */
export function depthFit({ depth: [least, best, most] }: Material, depth: number): number {
  if (depth <= least || depth > most) return 0;
  return lerp(1, 0.2, depth < best ? (best - depth) / (best - least) : (depth - best) / (most - best || 1));
}

/**
 * Equation 8, for materials that may lie against `neighbours`. `suits` weighs each, as the main one or not. A further
 * one has a chance of a half, the next of a quarter, and so on. Undefined if none can be the main one.
 */
export function drawMixture(
  table: readonly Material[],
  neighbours: Mixture,
  suits: (material: Material, isMain: boolean) => number,
  random: Random,
): Mixture | undefined {
  const chosen: Mixture = [];
  const draw = (): number => {
    const chances = table.map((material, index) => {
      const fit = suits(material, chosen.length === 0) * globalAffinity(table, 'next', index, neighbours);
      if (chosen.length === 0) return fit;
      const barred = material.alone || material.void || chosen.some(([other]) => other === index);
      return barred ? 0 : fit * material.blend * globalAffinity(table, 'mix', index, chosen);
    });
    return weightedIndex(chances, random);
  };
  const main = draw();
  if (main < 0) return undefined;
  chosen.push([main, 1]);
  const { alone, blend, cave } = table[main];
  for (let chance = alone || cave || table[main].void ? 0 : blend; random.chance(chance); chance /= 2) {
    const further = draw();
    if (further >= 0) chosen.push([further, random.between(0.2, 1)]);
  }
  if (chosen.length === 1) return chosen;
  const [most, rest] = [random.between(0.5, 0.9), chosen.slice(1).reduce((sum, [, share]) => sum + share, 0)];
  return chosen.map(([material, share], index) => [
    material,
    index === 0 ? most : ((1 - most) * share) / rest,
  ]);
}

/** Equation 9. A range gives a value from its triangular distribution. */
export function propertyOf(
  table: readonly Material[],
  mixture: Mixture,
  name: 'thickness' | 'roughness' | 'similarity' | 'area',
  random: Random,
): number {
  const valueOf = (given: number | number[]): number => {
    if (typeof given === 'number') return given;
    const [least, best, most] = given;
    return lerp(random.between(least, most) < best ? least : most, best, Math.sqrt(random.share()));
  };
  return mixture.reduce(
    (sum, [material, concentration]) => sum + valueOf(table[material][name]) * concentration,
    0,
  );
}
