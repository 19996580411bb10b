import { definePoint, field } from '../../src/graph/definition.ts';
import { INPUT } from '../../src/graph/document.ts';
import { operand } from '../../src/graph/params.ts';

export default definePoint({
  type: INPUT,
  label: 'Input',
  family: 'graph',
  help: "Adds an input port to the subgraph that it is in. The port takes this node's name.",
  keywords: ['port', 'subgraph'],
  inputs: {},
  outputs: { out: field('Out', 'What is wired to the port from outside.') },
  params: {
    value: {
      ...operand('Default', 0, 'The height given while nothing is wired to the port.'),
      wire: undefined,
    },
  },
  evaluate({ params }) {
    'use float64';
    return { out: params.value };
  },
});
