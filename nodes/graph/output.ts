import { definePoint, field } from '../../src/graph/definition.ts';
import { OUTPUT } from '../../src/graph/document.ts';

export default definePoint({
  type: OUTPUT,
  label: 'Output',
  family: 'graph',
  help: "Marks a result to export, under this node's name. In a subgraph it is an output port.",
  keywords: ['export', 'result', 'heightmap'],
  inputs: { in: field('In', 'The terrain to export.') },
  outputs: { out: field('Out', 'The same terrain, to build on.') },
  params: {},
  // The plan skips this copy, and takes a wired output for its source.
  evaluate({ inputs }) {
    'use float64';
    return { out: inputs.in };
  },
});
