import { useState, type ReactElement } from 'react';
import { itemsOf } from '../../graph/forms/lists.ts';
import { valueProblem } from '../../graph/params.ts';
import { PREFABS } from '../../kernels/dungeon/prefabs.ts';
import type { FormProps } from './props.ts';

/** A room a line. The text is taken as soon as it makes sense. */
export function RoomsEditor({ param, text, onChange }: FormProps): ReactElement {
  const [typing, setTyping] = useState<{ lines: string; gesture: object }>();
  const problem = typing && valueProblem(param, typing.lines);
  const type = (lines: string): void => {
    const gesture = typing?.gesture ?? {};
    setTyping({ lines, gesture });
    if (!valueProblem(param, lines)) onChange(itemsOf(lines, '\n').join('; '), gesture);
  };
  return (
    <>
      <textarea
        className="text-field rules"
        aria-label={param.label}
        aria-invalid={Boolean(problem)}
        rows={6}
        spellCheck={false}
        value={typing?.lines ?? itemsOf(text, ';').join('\n')}
        onChange={(event) => type(event.target.value)}
        onBlur={() => problem ?? setTyping(undefined)}
      />
      {problem && <p className="problem">{problem}</p>}
      <p className="help">{`${param.help} Prefabs: ${PREFABS.join(', ')}.`}</p>
    </>
  );
}
