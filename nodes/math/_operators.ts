import { definePoint, field, type PointNode, type Signature } from '../../src/graph/definition.ts';
import type { NumberParam } from '../../src/graph/params.ts';
import { calculateFromList, type ArithmeticName } from '../../src/kernels/math/arithmetic.ts';

interface Operator extends Pick<PointNode, 'type' | 'label' | 'help' | 'keywords' | 'breeding'> {
  kernel: ArithmeticName;
  /** The help of the input `in`, if the node has one. It is the kernel's first operand. */
  input?: string;
  /** The kernel's other operands, in its order. */
  params?: Record<string, NumberParam & { wire: string }>;
}

/** A point node that is one call of an arithmetic kernel. */
export function defineOperator({ kernel, input, params = {}, ...identity }: Operator): PointNode {
  const names = Object.keys(params);
  const inputs: Signature['inputs'] = input ? { in: field('In', input) } : {};
  return definePoint({
    ...identity,
    family: 'math',
    inputs,
    outputs: { out: field('Out', 'The result.') },
    params,
    evaluate(batch) {
      calculateFromList(kernel, batch.outputs.out, [
        ...Object.values(batch.inputs),
        ...names.map((name) => batch.params[name]),
      ]);
    },
  });
}
