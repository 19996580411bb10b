import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { level, number } from '../../src/graph/params.ts';
import { isOpen, sampleNearest } from '../../src/kernels/dungeon/tile-map.ts';
import { lerp, smoothstep } from '../../src/kernels/math/scalar.ts';
import { listPositions } from '../../src/kernels/sampling/field.ts';
import { bilinear, blurred } from '../../src/kernels/sampling/grid.ts';
import { MAP_IN } from './_maps.ts';

export default defineWorld({
  type: 'dungeon.to-field',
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
  sample({ outputs: { out, open }, at, params }, state) {
    const { soft } = state;
    if (soft) {
      const side = Math.sqrt(soft.length);
      listPositions(at, 0, out.length, out, open);
      for (let index = 0; index < out.length; index++)
        open[index] = smoothstep(
          0.1,
          0.9,
          bilinear(soft, side, out[index] * side - 0.5, open[index] * side - 0.5),
        );
    } else sampleNearest(open, state.open, at);
    for (let index = 0; index < out.length; index++)
      out[index] = lerp(params.rock, params.floor, open[index]);
  },
});
