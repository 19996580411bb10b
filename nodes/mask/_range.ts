import { field, mask } from '../../src/graph/definition.ts';
import { number, type NumberParam, type Range } from '../../src/graph/params.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';

export const MASK = {
  family: 'mask',
  inputs: { in: field('In', 'The terrain.') },
  outputs: { out: mask('Out', 'It is 1 within the range, and 0 outside it.') },
};

export type RangeParams = Record<'low' | 'high' | 'softness', number>;

type Plain = NumberParam & { wire?: never };

/** `what` is the quantity in words. The slider's ends stand for no limit at all. */
export function rangeParams(
  what: string,
  [low, high, softness]: [number, number, number],
  slider: Range,
  unit?: string,
): Record<'low' | 'high' | 'softness', Plain> {
  const shared = { limits: [-1000, 1000], slider, unit } as const;
  return {
    low: number({
      ...shared,
      label: 'From',
      help: `The minimum ${what} that is selected. At ${slider[0]} there is no lower limit.`,
      default: low,
    }),
    high: number({
      ...shared,
      label: 'To',
      help: `The maximum ${what} that is selected. At ${slider[1]} there is no upper limit.`,
      default: high,
    }),
    softness: number({
      label: 'Softness',
      help: 'The width of the falloff at From and To. Half of it lies on each side of the limit.',
      default: softness,
      limits: [0, 1000],
      slider: [0, (slider[1] - slider[0]) / 2],
      unit,
    }),
  };
}

/** 1 within the range, and 0 outside it. */
export function withinRange(
  value: number,
  { low, high, softness }: RangeParams,
  [bottom, top]: Range,
): number {
  'use float64';
  const half = softness / 2;
  return (
    (low === bottom ? 1 : smoothstep(-half, half, value - low)) *
    (high === top ? 1 : smoothstep(-half, half, high - value))
  );
}

export const UNIT_RANGE: Range = [0, 1];
