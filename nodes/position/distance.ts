import { definePoint, field } from '../../src/graph/definition.ts';
import { mapPositions } from '../../src/kernels/field.ts';

export default definePoint({
  type: 'position.distance',
  label: 'Distance from centre',
  family: 'position',
  help: 'A cone: 0 at the centre and 1 at the middle of each edge. Subtract it from a terrain to make an island.',
  keywords: ['radial', 'center', 'island', 'cone'],
  inputs: {},
  outputs: { out: field('Out', 'The distance, in half widths of the world.') },
  params: {},
  evaluate({ outputs, at }) {
    mapPositions(outputs.out, at, (x, y) => 2 * Math.sqrt((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5)));
  },
});
