import { defineWorld } from '../../src/graph/definition.ts';
import { NearestOnLine, nearSegment } from '../../src/kernels/geometry/lines.ts';
import { distancesAlong, valueAlong } from '../../src/kernels/geometry/profiles.ts';
import { clamp, lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { fill, valueAt } from '../../src/kernels/sampling/field.ts';
import { lineOf } from '../shape/_line.ts';

import path from '../shape/path.ts';

export default defineWorld({
  ...path.spec,
  version: 1,
  superseded: {
    changes: 'Bends are round at any zoom, with no facets on their slopes and no steps across a road.',
  },
  fillBatch({ outputs: { out, mask: cover }, at, params }, { levels }) {
    const line = lineOf(params.points);
    const distances = distancesAlong(line);
    const [half, total] = [params.width / 2, distances[distances.length - 1]];
    fill(out, params.in);
    cover.fill(0);
    if (line.length < 2) return;
    const inward = (distance: number): number => clamp(1 - (distance - half) / params.sides, 0, 1);
    const nearest = params.kind === 'road' ? new NearestOnLine(at, out.length) : undefined;
    nearest?.along(line, half + params.sides, (index, distance, place) => {
      out[index] = lerp(out[index], valueAlong(levels, place), smoothstep(0, 1, inward(distance)));
    });
    // Each piece has its say, since the nearest alone would leave a step inside every bend.
    for (let piece = 0; piece < line.length - 1; piece++) {
      nearSegment(
        at,
        line[piece],
        line[piece + 1],
        half + (nearest ? half / 5 : params.sides),
        (index, distance, along) => {
          cover[index] = Math.max(cover[index], smoothstep(1.2 * half, 0.8 * half, distance));
          const [ground, share] = [valueAt(params.in, index), inward(distance)];
          if (params.kind === 'river') {
            out[index] = Math.min(
              out[index],
              lerp(ground, valueAlong(levels, piece + along) - params.height, smoothstep(0, 1, share)),
            );
          } else if (params.kind === 'ridge') {
            const travelled = valueAlong(distances, piece + along);
            const taper = 0.4 + 0.6 * smoothstep(0, params.sides, Math.min(travelled, total - travelled));
            const rise = params.height * taper * share * (0.5 * share + 0.5 * smoothstep(0, 0.5, share));
            if (Math.abs(rise) > Math.abs(out[index] - ground)) out[index] = ground + rise;
          }
        },
      );
    }
  },
});
