import { useRef, type PointerEvent, type ReactElement } from 'react';
import type { Point } from '../../graph/document.ts';
import { readCurve } from '../../graph/forms/curves.ts';
import { printPoints } from '../../graph/forms/lists.ts';
import { curveAt, monotoneCurve } from '../../kernels/math/curve.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { drag } from '../controls/drag.ts';
import { Knob } from '../controls/Knob.tsx';
import type { FormProps } from './props.ts';

/** The side of the plot, and the room around it, in the drawing's units. */
const SIDE = 200;
const MARGIN = 8;
/** The least distance along x between two points. */
const APART = 0.005;

export function CurveEditor({ text, onChange }: FormProps): ReactElement {
  const points = readCurve(text);
  const plot = useRef<SVGRectElement>(null);
  const curve = monotoneCurve(points);
  const drawn = ([x, y]: Point): Point => [SIDE * clamp(x, 0, 1), SIDE * (1 - clamp(y, 0, 1))];
  const placeOf = (event: { clientX: number; clientY: number }): Point => {
    const { left, top, width, height } = (plot.current as Element).getBoundingClientRect();
    return [(event.clientX - left) / width, 1 - (event.clientY - top) / height];
  };
  const move = (all: Point[], index: number, [x, y]: Point, gesture?: object): void => {
    const [least, most] = [
      (all[index - 1]?.[0] ?? -APART) + APART,
      (all[index + 1]?.[0] ?? 1 + APART) - APART,
    ];
    if (least <= most)
      onChange(printPoints(all.with(index, [clamp(x, least, most), clamp(y, 0, 1)])), gesture);
  };
  const add = (start: PointerEvent): void => {
    const [place, gesture] = [placeOf(start), {}];
    const index = points.filter(([x]) => x < place[0]).length;
    const put = (event: { clientX: number; clientY: number }): void =>
      move(points.toSpliced(index, 0, place), index, placeOf(event), gesture);
    put(start);
    drag(start, put);
  };
  return (
    <>
      <svg
        className="curve-editor"
        viewBox={`${-MARGIN} ${-MARGIN} ${SIDE + 2 * MARGIN} ${SIDE + 2 * MARGIN}`}
      >
        <rect ref={plot} width={SIDE} height={SIDE} onPointerDown={add} />
        <path
          className="guides"
          d={`M0 ${SIDE}L${SIDE} 0${[0.25, 0.5, 0.75].map((at) => `M${at * SIDE} 0V${SIDE}M0 ${at * SIDE}H${SIDE}`).join('')}`}
        />
        <polyline
          points={Array.from({ length: 101 }, (_, step) =>
            drawn([step / 100, curveAt(curve, step / 100)]),
          ).join(' ')}
        />
        {points.map((point, index) => (
          <Knob
            key={index}
            label={`Point ${index + 1}`}
            at={drawn(point)}
            onDrag={(event, gesture) => move(points, index, placeOf(event), gesture)}
            onNudge={(right, down) => move(points, index, [point[0] + 0.01 * right, point[1] - 0.01 * down])}
            onRemove={() => points.length > 2 && onChange(printPoints(points.toSpliced(index, 1)))}
          />
        ))}
      </svg>
      <p className="help">Click to add a point. Double-click one to remove it.</p>
    </>
  );
}
