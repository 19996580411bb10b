import { defineWorld } from '../../src/graph/definition.ts';
import { bucketsOfPieces, entriesAt } from '../../src/kernels/geometry/buckets.ts';
import { footOnSegment } from '../../src/kernels/geometry/lines.ts';
import { distancesAlong, valueAlong } from '../../src/kernels/geometry/profiles.ts';
import { clamp, lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import type { Bounds } from '../../src/kernels/sampling/area.ts';
import { float32 } from '../../src/language/intrinsics.ts';
import { levelsAlong, lineOf, noteOn } from '../shape/_line.ts';
import path from '../shape/path.ts';
import { declarationOf } from './_world.ts';

export default defineWorld({
  ...declarationOf<typeof path.spec, never>(path.spec),
  version: 1,
  superseded: {
    changes: 'Bends are round at any zoom, with no facets on their slopes and no steps across a road.',
  },
  build({ params, world }) {
    const line = lineOf(params.points);
    const reach = 0.6 * params.width + params.sides;
    const bounds = line.slice(1).map(([x, y], piece): Bounds => {
      const [fromX, fromY] = line[piece];
      return [
        Math.min(fromX, x) - reach,
        Math.min(fromY, y) - reach,
        Math.max(fromX, x) + reach,
        Math.max(fromY, y) + reach,
      ];
    });
    const distances = distancesAlong(line);
    return {
      points: Float64Array.from(line.flat()),
      buckets: bucketsOfPieces(bounds),
      levels: levelsAlong(line, params, world),
      distances,
      total: distances.at(-1) ?? 0,
      note: noteOn(line),
    };
  },
  sample({ at, params }, { points, buckets, levels, distances, total }) {
    'use float64';
    const { in: ground, kind, sides, height } = params;
    const half = params.width / 2;
    const [reach, coverReach] = [half + sides, half + (kind === 'road' ? half / 5 : sides)];
    const inward = (distance: number): number => clamp(1 - (distance - half) / sides, 0, 1);
    let [out, cover, nearest, nearestPlace] = [float32(ground), 0, float32(1e30), -1];
    for (let [entry, end] = entriesAt(buckets, at); entry < end; entry++) {
      const piece = buckets.items[entry];
      const { squared, along } = footOnSegment(at, points, piece, piece + 1);
      const [distance, place] = [Math.sqrt(squared), piece + along];
      if (squared < coverReach * coverReach)
        cover = float32(Math.max(cover, smoothstep(1.2 * half, 0.8 * half, distance)));
      if (squared >= reach * reach) continue;
      // On a river or a ridge each piece has its say, since the nearest alone would leave a step inside every bend.
      const share = inward(distance);
      if (kind === 'river') {
        out = float32(
          Math.min(out, lerp(ground, valueAlong(levels, place) - height, smoothstep(0, 1, share))),
        );
      } else if (kind === 'ridge') {
        const travelled = valueAlong(distances, place);
        const taper = 0.4 + 0.6 * smoothstep(0, sides, Math.min(travelled, total - travelled));
        const rise = height * taper * share * (0.5 * share + 0.5 * smoothstep(0, 0.5, share));
        if (Math.abs(rise) > Math.abs(out - ground)) out = float32(ground + rise);
      } else if (distance < nearest) {
        nearest = float32(distance);
        nearestPlace = float32(place);
      }
    }
    if (nearestPlace >= 0)
      out = lerp(out, valueAlong(levels, nearestPlace), smoothstep(0, 1, inward(nearest)));
    return { out, mask: cover };
  },
});
