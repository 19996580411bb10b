import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { readPath } from '../../src/graph/forms/curves.ts';
import { choice, gridParam, incline, length, level, operand, textParam } from '../../src/graph/params.ts';
import { NearestOnLine, nearSegment, splineThrough } from '../../src/kernels/geometry/lines.ts';
import {
  descendingProfile,
  distancesAlong,
  gradedProfile,
  valueAlong,
} from '../../src/kernels/geometry/profiles.ts';
import { clamp, lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { fill, valueAt } from '../../src/kernels/sampling/field.ts';
import { bilinear } from '../../src/kernels/sampling/grid.ts';
import { slopeInHeights } from '../changes.ts';

/** Straight pieces from each point to the next. */
const PIECES = 20;

export default defineWorld({
  type: 'shape.path',
  label: 'Path',
  family: 'shape',
  help: 'A ridge, river or road along a spline that you draw. It is stored as points, so it is sharp at any resolution.',
  keywords: ['spline', 'curve', 'draw', 'ridge', 'river', 'road'],
  inputs: {},
  outputs: {
    out: field('Out', 'The terrain with the path.'),
    mask: mask('Mask', 'The crest, the water or the roadway.'),
  },
  params: {
    in: operand('In', 0.3, 'The terrain that it crosses.', [0, 1]),
    points: textParam({
      label: 'Points',
      help: 'Draw on the map in the viewport.',
      default: '0.12 0.72, 0.38 0.4, 0.62 0.58, 0.88 0.26',
      form: 'path',
      read: readPath,
    }),
    kind: choice({
      label: 'Kind',
      help: 'A ridge is added to the ground. A river is cut so that it never flows uphill. A road is levelled, with cuttings and embankments to keep within Steepest grade.',
      default: 'ridge',
      options: { ridge: 'Ridge', river: 'River', road: 'Road' },
    }),
    width: length('Width', 0.01, 'The width of the crest, the water or the roadway.', [0.001, 0.1], [0, 1]),
    sides: length('Sides', 0.12, 'How far the slopes reach on each side.', [0.002, 0.4], [0.0001, 1]),
    height: level('Height or depth', 0.3, "A ridge's height, or a river's depth below the ground.", [0, 0.8]),
    grade: incline(
      'Steepest grade',
      7,
      'The steepest slope that a road may have. Lowering it gives deeper cuttings and higher banks.',
      [0, 25],
    ),
    grid: gridParam(513, 'The resolution at which the ground under a river or road is sampled.'),
  },
  build({ params, world }) {
    const line = splineThrough(readPath(params.points), PIECES);
    const { in: terrain, grid } = params;
    const ground = Float32Array.from(line, ([x, y]) =>
      typeof terrain === 'number' ? terrain : bilinear(terrain, grid, x * (grid - 1), y * (grid - 1)),
    );
    const levels =
      params.kind === 'road'
        ? gradedProfile(ground, distancesAlong(line), slopeInHeights(params.grade, world))
        : descendingProfile(ground);
    return { levels, note: line.length > 1 ? undefined : 'Click on the map to draw the path.' };
  },
  keepsDetail: true,
  sample({ outputs: { out, mask: cover }, at, params }, { levels }) {
    const line = splineThrough(readPath(params.points), PIECES);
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
