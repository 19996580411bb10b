// Between a parameter's values and the whole steps of its slider.
import type { NumberParam } from '../../graph/params.ts';

export interface SliderScale {
  steps: number;
  toStep(value: number): number;
  toValue(step: number): number;
}

const STEPS = 200;

export function sliderScale({ slider: [min, max], scale, integer }: NumberParam): SliderScale {
  if (scale === 'grid') {
    const first = Math.log2(min - 1);
    return {
      steps: Math.round(Math.log2(max - 1) - first),
      toStep: (value) => Math.round(Math.log2(value - 1) - first),
      toValue: (step) => 2 ** (first + step) + 1,
    };
  }
  const round = (value: number): number => (integer ? Math.round(value) : Number(value.toPrecision(3)));
  if (scale === 'log') {
    return {
      steps: STEPS,
      toStep: (value) => Math.round((STEPS * Math.log(Math.max(value, min) / min)) / Math.log(max / min)),
      toValue: (step) => round(min * (max / min) ** (step / STEPS)),
    };
  }
  // A round stride, so that the slider stops on round values.
  const stride = integer ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100) + 1e-9);
  return {
    steps: Math.round((max - min) / stride),
    toStep: (value) => Math.round((value - min) / stride),
    toValue: (step) => Number((min + step * stride).toFixed(8)),
  };
}
