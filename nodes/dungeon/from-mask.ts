import { defineWorld, field } from '../../src/graph/definition.ts';
import { level } from '../../src/graph/params.ts';
import { finishMap } from '../../src/kernels/dungeon/routes.ts';
import { FLOOR, ROCK, rockMap } from '../../src/kernels/dungeon/tile-map.ts';
import { GIVES_MAP, sideParam } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.from-mask',
  label: 'Mask to tile map',
  help: 'Makes a tile map of any mask or terrain, such as one that you paint.',
  keywords: ['convert', 'threshold', 'field'],
  inputs: { in: field('In', 'A mask or terrain. Its high parts become floor, and its low parts rock.') },
  params: {
    threshold: level('Threshold', 0.5, 'Values above this are floor. Raising it gives more rock.'),
    grid: sideParam(96),
  },
  build({ inputs, params }) {
    const tiles = Uint8Array.from(inputs.in, (value) => (value > params.threshold ? FLOOR : ROCK));
    return { out: finishMap({ ...rockMap(params.grid), tiles }) };
  },
});
