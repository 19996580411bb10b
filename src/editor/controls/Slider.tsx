import { useRef, type CSSProperties, type ReactElement } from 'react';
import type { NumberParam } from '../../graph/params.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { sliderScale } from './slider-scale.ts';

interface Props {
  param: NumberParam;
  value: number;
  /** `gesture` is the same object for as long as one drag lasts, or one key is held. */
  onChange: (value: number, gesture: object) => void;
}

export function Slider({ param, value, onChange }: Props): ReactElement {
  const gesture = useRef({});
  const { steps, toStep, toValue } = sliderScale(param);
  const step = clamp(toStep(value), 0, steps);
  const endGesture = (): void => void (gesture.current = {});
  return (
    <input
      type="range"
      className="slider"
      style={{ '--filled': `${(100 * step) / steps}%` } as CSSProperties}
      aria-label={param.label}
      aria-valuetext={String(value)}
      min={0}
      max={steps}
      value={step}
      onChange={(event) => onChange(toValue(event.target.valueAsNumber), gesture.current)}
      onPointerDown={endGesture}
      onKeyDown={(event) => event.repeat || endGesture()}
    />
  );
}
