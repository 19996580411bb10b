import { definePoint, field } from '../../src/graph/definition.ts';
import { readStrokes } from '../../src/graph/forms/strokes.ts';
import { operand, textParam } from '../../src/graph/params.ts';
import { packStrokes, paintAt, paintStrokes } from '../../src/kernels/geometry/strokes.ts';

export default definePoint({
  type: 'shape.paint',
  label: 'Paint',
  family: 'shape',
  help: 'Heights or a mask that you sketch with a brush. The strokes are stored as vectors, so it is sharp at any resolution.',
  keywords: ['brush', 'draw', 'sketch', 'sculpt'],
  inputs: {},
  outputs: { out: field('Out', 'What was painted, on top of the input.') },
  params: {
    in: operand('In', 0, 'What you paint on: a terrain, or a level height.', [0, 1]),
    strokes: textParam({
      label: 'Strokes',
      help: 'Draw on the map in the viewport.',
      default: '',
      form: 'strokes',
      read: readStrokes,
    }),
  },
  evaluate({ at, params }) {
    'use float64';
    return { out: paintAt(at, params.in, packStrokes(readStrokes(params.strokes))) };
  },
  fillBatch: ({ outputs, at, params }) =>
    paintStrokes(outputs.out, at, params.in, readStrokes(params.strokes)),
});
