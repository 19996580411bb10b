import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { level, number } from '../../src/graph/params.ts';
import { isOpen, sampleNearest } from '../../src/kernels/dungeon/tile-map.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';
import { resampleBounded } from '../../src/kernels/sampling/bounded.ts';
import { blurred, sideOf } from '../../src/kernels/sampling/grid.ts';
import { MAP_IN } from './_maps.ts';

export default defineWorld({
  type: 'dungeon.to-field',
  version: 2,
  label: 'Tile map to heights',
  family: 'dungeon',
  help: 'Turns a tile map into heights, and into a mask for carving it out of any terrain.',
  keywords: ['convert', 'carve', 'heightmap', 'mask'],
  inputs: MAP_IN,
  outputs: {
    out: field('Out', 'Low on open ground, and high on rock.'),
    open: mask('Open', '1 on open ground, and 0 on rock.'),
  },
  params: {
    floor: level('Floor', 0.25, 'The height of open ground.'),
    rock: level('Rock', 0.45, 'The height of the rock.'),
    rounding: number({
      label: 'Rounding',
      help: 'At 0 every tile is square. Raising it rounds the corners and slopes the walls.',
      default: 1,
      limits: [0, 16],
      slider: [0, 4],
      unit: 'tiles',
    }),
  },
  *build({ inputs, params }) {
    const { side, tiles } = inputs.in;
    const open = tiles.map((tile) => Number(isOpen(tile)));
    if (params.rounding === 0) return { open, soft: undefined };
    // Three samples a tile, so that a passage one tile wide keeps its depth.
    const fine = new Float32Array(9 * open.length).map(
      (_, at) => open[Math.floor(at / (9 * side)) * side + Math.floor((at % (3 * side)) / 3)],
    );
    return { open, soft: yield* blurred(fine, params.rounding / side) };
  },
  keepsDetail: false,
  fillBatch({ outputs: { out, open }, at, params }, state) {
    const { soft } = state;
    if (soft) {
      const side = sideOf(soft);
      // Its samples lie in the middles of their cells.
      const [xs, ys] = [at.xs, at.ys].map((places) => places.map((place) => place * side - 0.5));
      resampleBounded(open, soft, side, { grid: at.grid, xs, ys });
      for (let index = 0; index < out.length; index++) open[index] = smoothstep(0.1, 0.9, open[index]);
    } else sampleNearest(open, state.open, at);
    calculate('blend', out, params.rock, params.floor, open);
  },
});
