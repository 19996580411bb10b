// Builds a plot of layered ground, with its veins and caves (thesis 4.2).
import type { Vec2 } from '../geometry/lines.ts';
import { clamp, lerp } from '../math/scalar.ts';
import { fractalNoise } from '../noise/fractal.ts';
import { hashPair } from '../random/hash.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { eachLensColumn } from './lenses.ts';
import type { Material, Mixture } from './materials.ts';
import { planLayers, planLenses, type Lens } from './stack.ts';
import { columnPositions, MOST_ELEMENTS, storeColumns, type Volume } from './volume.ts';

export type StrataSettings = Record<
  | 'grid'
  | 'levels'
  | 'depth'
  | 'thickness'
  | 'roughness'
  | 'similarity'
  | 'frequency'
  | 'follow'
  | 'veins'
  | 'veinArea'
  | 'veinThickness'
  | 'caves'
  | 'caveArea'
  | 'caveThickness'
  | 'plotX'
  | 'plotY',
  number
>;

/** Of this plot and the eight around it, since a lens may reach across an edge. */
function lensesNear(
  table: readonly Material[],
  layers: ReturnType<typeof planLayers>,
  settings: StrataSettings,
  seed: number,
): Lens[] {
  return Array.from({ length: 9 }, (_, index): Vec2 => [
    settings.plotX + (index % 3) - 1,
    settings.plotY + Math.floor(index / 3) - 1,
  ]).flatMap((plot) =>
    (['vein', 'cave'] as const).flatMap((kind) =>
      planLenses(
        table,
        layers,
        kind,
        {
          count: settings[`${kind}s`],
          area: settings[`${kind}Area`],
          thickness: settings[`${kind}Thickness`],
        },
        plot,
        seed,
      ),
    ),
  );
}

/** A height for each column in voxels, and one element for all or one for each. */
interface Sheet {
  tops: Uint16Array;
  element: number | Uint8Array;
}

/** `ground` is the surface's height for each column, if it is given. `surface` is the top of the result, from 0 to 1. */
export function* buildStrata(
  table: readonly Material[],
  settings: StrataSettings,
  ground: Float32Array | undefined,
  seed: number,
): Coroutine<{ volume: Volume; surface: Float32Array }> {
  const { grid: side, levels, depth, follow } = settings;
  const plot: [number, number] = [settings.plotX, settings.plotY];
  const layers = planLayers(table, settings.thickness, seed);
  const lenses = lensesNear(table, layers, settings, seed);
  const mixtures = [
    ...layers.map(({ mixture }) => mixture),
    ...table.map((_, material): Mixture => [[material, 1]]),
  ];
  // Once the elements run out, a vein is of its main material alone.
  const elementOf = ({ mixture }: Lens): number =>
    mixture.length > 1 && mixtures.length < MOST_ELEMENTS
      ? mixtures.push(mixture) - 1
      : layers.length + mixture[0][0];

  const cells = side * side;
  const at = columnPositions(side, plot);
  const [noise, waves, surface] = [0, 1, 2].map(() => new Float32Array(cells));
  const sheets: Sheet[] = [];
  const reached = new Uint16Array(cells);
  for (const [index, layer] of layers.entries()) {
    fractalNoise(
      noise,
      at,
      { name: 'perlin' },
      { frequency: settings.frequency, octaves: 4, gain: 0.45, lacunarity: 2, fractal: 'fbm' },
      hashPair(seed, index),
    );
    // The general similarity pulls each layer's own towards 0 below a half, and towards 1 above.
    const similarity =
      index === 0
        ? 0
        : lerp(layer.similarity, Number(settings.similarity > 0.5), Math.abs(2 * settings.similarity - 1));
    const [swells, lensElements] = [new Float32Array(cells), new Uint8Array(cells)];
    for (const lens of lenses.filter((other) => other.layer === index)) {
      let element: number | undefined;
      eachLensColumn(lens, side, plot, (cell, height) => {
        if (height * lens.thickness <= swells[cell]) return;
        swells[cell] = height * lens.thickness;
        lensElements[cell] = element ??= elementOf(lens);
      });
      yield index / layers.length;
    }
    const [tops, lensTops] = [new Uint16Array(cells), new Uint16Array(cells)];
    for (let cell = 0; cell < cells; cell++) {
      // Equation 10.
      waves[cell] = lerp(
        2 * (noise[cell] - 0.5) * layer.roughness * settings.roughness,
        waves[cell],
        similarity,
      );
      const own = depth * (layer.top + waves[cell]);
      const limit = ground ? clamp(ground[cell], 0, 1) : 1;
      const height = ground ? lerp(own, limit * (layer.top + waves[cell] * (1 - layer.top)), follow) : own;
      const last = Math.max(1, Math.round(limit * levels));
      const swell = (swells[cell] * depth * levels) / 2;
      // No layer thins to nothing, or those on either side of it would meet. Draped ones leave room for those to come.
      const room = Math.round(lerp(levels, last - (layers.length - 1 - index), ground ? follow : 1));
      const top =
        ground && layer.top === 1
          ? last
          : Math.max(reached[cell] + 1, Math.min(room, Math.round(height * levels - swell)));
      tops[cell] = Math.min(last, top);
      reached[cell] = lensTops[cell] = Math.min(
        last,
        Math.max(top, Math.min(room, top + Math.round(2 * swell))),
      );
      waves[cell] += swells[cell] / 2;
      surface[cell] = clamp(
        ground ? limit : height,
        (tops[cell] - 0.5) / levels,
        (tops[cell] + 0.5) / levels,
      );
    }
    sheets.push({ tops, element: index }, { tops: lensTops, element: lensElements });
    yield (index + 1) / layers.length;
  }
  const stored = storeColumns(side, (x, y, add) => {
    const cell = y * side + x;
    for (const { tops, element } of sheets)
      add(tops[cell], typeof element === 'number' ? element : element[cell]);
  });
  const materials = table.map((material) => ({
    name: material.name,
    colour: material.colour,
    void: material.void,
  }));
  return { volume: { ...stored, side, levels, mixtures, materials, seed, plot }, surface };
}
