import { useState, type ComponentProps, type KeyboardEvent, type ReactElement } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Called on Enter and on leaving the field, if the text has changed. Escape drops the change. */
  onCommit: (text: string) => void;
}

export function TextField({ value, onCommit, className = '', ...rest }: Props): ReactElement {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    setTyped(undefined);
    if (typed !== undefined && typed !== value) onCommit(typed);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setTyped(undefined);
  };
  return (
    <input
      type="text"
      className={`text-field ${className}`}
      spellCheck={false}
      autoComplete="off"
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={onKeyDown}
      {...rest}
    />
  );
}
