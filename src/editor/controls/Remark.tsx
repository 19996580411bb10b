import { useRef, type ReactElement } from 'react';

interface Props {
  label: string;
  value: string | undefined;
  onChange: (text: string, gesture: object) => void;
}

/** Free text. It is kept as it is typed, and one visit to the field is one undo step. */
export function Remark({ label, value = '', onChange }: Props): ReactElement {
  const gesture = useRef({});
  return (
    <textarea
      className="text-field remark"
      aria-label={label}
      placeholder={label}
      value={value}
      onFocus={() => (gesture.current = {})}
      onChange={(event) => onChange(event.target.value, gesture.current)}
    />
  );
}
