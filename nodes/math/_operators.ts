import { definePoint, field, type PointNode, type Signature } from '../../src/graph/definition.ts';
import type { NumberParam } from '../../src/graph/params.ts';

interface Operator extends Pick<PointNode, 'type' | 'label' | 'help' | 'keywords' | 'breeding'> {
  /** A description. */
  operation: (...operands: number[]) => number;
  /** The help of the input `in`, if the node has one. It is the operation's first operand. */
  input?: string;
  /** The operation's other operands, in its order. */
  params?: Record<string, NumberParam & { wire: string }>;
}

/** A point node that is one arithmetic operation. */
export function defineOperator({ operation, input, params = {}, ...identity }: Operator): PointNode {
  const names = Object.keys(params);
  const inputs: Signature['inputs'] = input ? { in: field('In', input) } : {};
  return definePoint({
    ...identity,
    family: 'math',
    inputs,
    outputs: { out: field('Out', 'The result.') },
    params,
    evaluate(sample) {
      'use float64';
      return { out: operation(...Object.values(sample.inputs), ...names.map((name) => sample.params[name])) };
    },
  });
}
