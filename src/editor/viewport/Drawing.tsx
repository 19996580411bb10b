// Drawing on the map, for a selected node that has strokes or a path.
import { useRef, type PointerEvent, type ReactElement } from 'react';
import type { Point } from '../../graph/document.ts';
import { readPath } from '../../graph/forms/curves.ts';
import { printPoints } from '../../graph/forms/lists.ts';
import { printStrokes, readStrokes } from '../../graph/forms/strokes.ts';
import { splineThrough, type Vec2 } from '../../kernels/geometry/lines.ts';
import { hypot } from '../../kernels/math/scalar.ts';
import { drag } from '../controls/drag.ts';
import { Knob } from '../controls/Knob.tsx';
import { signaturesIn } from '../state/document.ts';
import { useParam } from '../state/params.ts';
import { useNode, useSession, useShown } from '../state/session.ts';
import { placeUnder, type MapFrame } from './map-camera.ts';

interface Props {
  frame: MapFrame;
  pointer: Point | undefined;
}

type Tool = Props & { text: string; onChange: (text: string, gesture?: object) => void };

function onScreen({ scale, left, top }: MapFrame, [x, y]: Vec2): Point {
  return [left + x * scale, top + y * scale];
}

/** Points closer than this share of the brush's radius add nothing to a stroke. */
const STROKE_SPACING = 0.2;

function Brush({ frame, pointer, text, onChange }: Tool): ReactElement {
  const brush = useSession((session) => session.brush);
  const paint = (start: PointerEvent): void => {
    if (start.button !== 0) return;
    const [surface, gesture, points] = [start.currentTarget, {}, [] as Point[]];
    const extend = (event: { clientX: number; clientY: number }): void => {
      const [place, last] = [placeUnder(frame, event, surface), points.at(-1)];
      if (last && hypot(place[0] - last[0], place[1] - last[1]) < STROKE_SPACING * brush.radius) return;
      points.push(place);
      onChange(printStrokes([...readStrokes(text), { ...brush, points }]), gesture);
    };
    extend(start);
    drag(start, extend);
  };
  const [cx, cy] = pointer ? onScreen(frame, pointer) : [];
  return (
    <svg className="drawing" onPointerDown={paint}>
      {pointer &&
        [1, 1 - brush.softness].map((share, ring) => (
          <circle key={ring} className="line" cx={cx} cy={cy} r={share * brush.radius * frame.scale} />
        ))}
    </svg>
  );
}

/** Where a new point lengthens the path least: between two others, or at either end. */
function slotFor(points: readonly Point[], [x, y]: Point): number {
  const to = (point: Point | undefined): number => (point ? hypot(point[0] - x, point[1] - y) : 0);
  const costs = Array.from({ length: points.length + 1 }, (_, slot) => {
    const [before, after] = [points[slot - 1], points[slot]];
    return to(before) + to(after) - (before && after ? hypot(before[0] - after[0], before[1] - after[1]) : 0);
  });
  return costs.lastIndexOf(Math.min(...costs));
}

function PathPoints({ frame, text, onChange }: Tool): ReactElement {
  const points = readPath(text);
  const surface = useRef<SVGSVGElement>(null);
  const placeOf = (event: { clientX: number; clientY: number }): Point =>
    placeUnder(frame, event, surface.current as Element);
  const change = (changed: Point[], gesture?: object): void => onChange(printPoints(changed), gesture);
  const add = (start: PointerEvent): void => {
    if (start.button !== 0 || start.defaultPrevented) return;
    const [slot, gesture] = [slotFor(points, placeOf(start)), {}];
    const put = (event: { clientX: number; clientY: number }): void =>
      change(points.toSpliced(slot, 0, placeOf(event)), gesture);
    put(start);
    drag(start, put);
  };
  return (
    <svg ref={surface} className="drawing" onPointerDown={add}>
      <polyline
        className="line"
        points={splineThrough(points, 16)
          .map((spot) => onScreen(frame, spot))
          .join(' ')}
      />
      {points.map((point, index) => (
        <Knob
          key={index}
          label={`Point ${index + 1}`}
          at={onScreen(frame, point)}
          onDrag={(event, gesture) => change(points.with(index, placeOf(event)), gesture)}
          onNudge={(right, down) =>
            change(points.with(index, [point[0] + 0.01 * right, point[1] + 0.01 * down]))
          }
          onRemove={() => change(points.toSpliced(index, 1))}
        />
      ))}
    </svg>
  );
}

function DrawnParam({
  id,
  name,
  form,
  ...props
}: Props & { id: string; name: string; form: string }): ReactElement {
  const { value, onChange } = useParam(id, name);
  const Editor = form === 'path' ? PathPoints : Brush;
  return <Editor {...props} text={String(value)} onChange={onChange} />;
}

export function Drawing(props: Props): ReactElement | null {
  const id = useSession((session) => session.selection.at(-1));
  const node = useNode(id ?? '');
  const signature = useShown((_nodes, graph) => node && signaturesIn(graph)(node));
  for (const [name, param] of Object.entries(signature?.params ?? {})) {
    if (id !== undefined && param.kind === 'text' && (param.form === 'strokes' || param.form === 'path'))
      return <DrawnParam {...props} id={id} name={name} form={param.form} />;
  }
  return null;
}
