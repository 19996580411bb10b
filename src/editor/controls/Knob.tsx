import type { KeyboardEvent, ReactElement } from 'react';
import type { Point } from '../../graph/document.ts';
import { drag } from './drag.ts';

interface Props {
  label: string;
  /** In the units of the drawing around it. */
  at: Point;
  fill?: string;
  chosen?: boolean;
  onChoose?: () => void;
  onDrag: (event: PointerEvent, gesture: object) => void;
  onNudge: (right: number, down: number) => void;
  onRemove: () => void;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A point in an SVG drawing, to drag or move with the arrow keys. A double click or Delete removes it. */
export function Knob({ label, at, fill, chosen, onChoose, onDrag, onNudge, onRemove }: Props): ReactElement {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key in ARROWS) onNudge(...ARROWS[event.key]);
    else if (event.key === 'Delete' || event.key === 'Backspace') onRemove();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <circle
      className={`knob ${chosen ? 'chosen' : ''}`}
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- SVG has no button.
      role="button"
      aria-label={label}
      tabIndex={0}
      cx={at[0]}
      cy={at[1]}
      r={6}
      style={{ fill }}
      onFocus={onChoose}
      onKeyDown={onKeyDown}
      onDoubleClick={onRemove}
      onPointerDown={(start) => {
        if (start.button !== 0) return;
        const gesture = {};
        drag(start, (event) => onDrag(event, gesture));
        start.currentTarget.focus();
      }}
    />
  );
}
