import { useRef, type ReactElement } from 'react';
import { printColour, readColour } from '../../graph/forms/colours.ts';
import type { FormProps } from './props.ts';

export function ColourInput({
  text,
  label,
  onChange,
}: Pick<FormProps, 'text' | 'onChange'> & { label: string }): ReactElement {
  // One undo step for as long as the picker is open.
  const gesture = useRef({});
  return (
    <input
      type="color"
      className="swatch"
      aria-label={label}
      value={printColour(readColour(text))}
      onClick={() => (gesture.current = {})}
      onChange={(event) => onChange(event.target.value, gesture.current)}
    />
  );
}
