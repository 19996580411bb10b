import { defineFilter, field, type FilterNode, type Signature } from '../../src/graph/definition.ts';
import { length } from '../../src/graph/params.ts';
import { extremeInDisc } from '../../src/kernels/filters/rank.ts';

/** A filter that takes the highest or the lowest point within a radius. */
export function defineMorphology(
  pick: 'maximum' | 'minimum',
  identity: Pick<Signature, 'label' | 'help' | 'keywords'> & { type: string },
): FilterNode {
  return defineFilter({
    ...identity,
    family: 'filter',
    inputs: { in: field('In', 'The terrain or mask.') },
    outputs: { out: field('Out', 'The result.') },
    params: { radius: length('Radius', 0.025, 'How far the edges move.', [0.001, 0.2], [0, 1]) },
    margin: ({ radius }) => radius,
    // Edges are then placed to within a sixth of the radius.
    marginSamples: 12,
    filter: ({ inputs, outputs, params }) => extremeInDisc(outputs.out, inputs.in, params.radius, pick),
  });
}
