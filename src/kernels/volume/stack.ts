// Plans what lies above what: the layers, which all plots share, and each plot's veins and caves.
import type { Vec2 } from '../geometry/lines.ts';
import { hypot, lerp } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import { Random } from '../random/random.ts';
import { depthFit, drawMixture, propertyOf, type Material, type Mixture } from './materials.ts';

export interface Layer {
  mixture: Mixture;
  /** Where it would end if it were flat, as a share of the terrain's depth from the bottom. */
  top: number;
  roughness: number;
  similarity: number;
}

const [THINNEST, MOST_LAYERS] = [0.012, 96];

/** `thickness` is that of a layer whose materials have thickness 1, as a share of the depth. */
export function planLayers(table: readonly Material[], thickness: number, seed: number): Layer[] {
  const random = new Random(seed);
  const layers: Layer[] = [];
  for (let top = 0; top < 1 && layers.length < MOST_LAYERS;) {
    const [below, depth] = [layers.at(-1)?.mixture, 1 - top];
    const draw = (fit: (material: Material, isMain: boolean) => number): Mixture | undefined =>
      drawMixture(
        table,
        below ?? [],
        (material, isMain) => (material.vein || material.cave ? 0 : fit(material, isMain)),
        random,
      );
    // Where nothing suits this depth, one that lies higher starts early; failing that, the layer below goes on to the top.
    const mixture = below
      ? (draw((material) => depthFit(material, depth)) ??
        draw((material) => Number(material.depth[0] < depth) * material.depth[2]))
      : draw((material, isMain) => (isMain ? Number(material.base ?? 0) : depthFit(material, 1)));
    if (!mixture) break;
    const [thick, roughness, similarity] = (['thickness', 'roughness', 'similarity'] as const).map((name) =>
      propertyOf(table, mixture, name, random),
    );
    const ceiling = 1 - table[mixture[0][0]].depth[0] + 1e-9;
    top = Math.max(top + THINNEST, Math.min(ceiling, top + thick * thickness));
    layers.push({ mixture, top: Math.min(top, 1), roughness, similarity });
  }
  layers[layers.length - 1].top = 1;
  return layers;
}

/** A vein or a cave. Lengths are in plots, from the corner of plot 0, 0. */
export interface Lens {
  mixture: Mixture;
  /** It lies on top of this layer. */
  layer: number;
  outline: Vec2[];
  thickness: number;
}

/** The paper's limit on the depth of the recursion. */
const LEVELS = 5;

/** Midpoint displacement of a square, towards and away from its middle. `smoothness` is equation 11's constant. */
export function lensOutline([x, y]: Vec2, side: number, smoothness: number, random: Random): Vec2[] {
  let most = side / 4;
  const displaced = ([east, south]: Vec2): Vec2 => {
    const distance = hypot(east, south) || 1;
    const scale = Math.max(0.2, 1 + random.between(-most, most) / distance);
    return [east * scale, south * scale];
  };
  let points = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([east, south]) => displaced([(east * side) / 2, (south * side) / 2]));
  for (let level = 0; level < LEVELS; level++) {
    if (level > 0) most = most / smoothness / 2;
    points = points.flatMap((point, index, all) => {
      const [next, along] = [all[(index + 1) % all.length], random.between(0.35, 0.65)];
      return [point, displaced([lerp(point[0], next[0], along), lerp(point[1], next[1], along)])];
    });
  }
  return points.map(([east, south]) => [x + east, y + south]);
}

export interface LensSettings {
  count: number;
  area: number;
  thickness: number;
}

/** Every plot but the first has from 0.1 to 1.5 times as many as it has. */
export function planLenses(
  table: readonly Material[],
  layers: readonly Layer[],
  kind: 'vein' | 'cave',
  settings: LensSettings,
  plot: Vec2,
  seed: number,
): Lens[] {
  const random = new Random(hashPair(hashPair(hashPair(seed, kind === 'vein' ? 1 : 2), plot[0]), plot[1]));
  const count = Math.round(settings.count * (plot[0] === 0 && plot[1] === 0 ? 1 : random.between(0.1, 1.5)));
  const lenses: Lens[] = [];
  for (let tries = 0; lenses.length < count && tries < 8 * count && layers.length > 1; tries++) {
    const layer = random.below(layers.length - 1);
    const suits = (material: Material): number =>
      material[kind] ? depthFit(material, 1 - layers[layer].top) : 0;
    const mixture = drawMixture(
      table,
      [...layers[layer].mixture, ...layers[layer + 1].mixture],
      suits,
      random,
    );
    if (!mixture) continue;
    const [area, thickness, roughness] = (['area', 'thickness', 'roughness'] as const).map((name) =>
      propertyOf(table, mixture, name, random),
    );
    const side = random.between(0.5, 1) * settings.area * area;
    const outline = lensOutline(
      [plot[0] + random.share(), plot[1] + random.share()],
      side,
      lerp(1.4, 0.6, roughness),
      random,
    );
    lenses.push({ mixture, layer, outline, thickness: thickness * settings.thickness });
  }
  return lenses;
}
