import { useRef, useState, type ReactElement } from 'react';
import { valueProblem } from '../../graph/params.ts';
import type { FormProps } from './props.ts';

/** What is typed counts as soon as it is a formula. Until then it stays in the field, with the mistake under it. */
export function FormulaEditor({ param, text, onChange }: FormProps): ReactElement {
  const [typed, setTyped] = useState<{ draft: string; over: string; problem?: string }>();
  const gesture = useRef({});
  const faulty = typed?.over === text ? typed : undefined;
  const type = (draft: string): void => {
    const problem = valueProblem(param, draft);
    setTyped(problem ? { draft, over: text, problem } : undefined);
    if (!problem) onChange(draft, gesture.current);
  };
  return (
    <>
      <textarea
        className="text-field formula"
        aria-label={param.label}
        aria-invalid={faulty !== undefined}
        spellCheck={false}
        rows={3}
        value={faulty?.draft ?? text}
        onFocus={() => (gesture.current = {})}
        onChange={(event) => type(event.target.value)}
      />
      <p className={faulty ? 'problem' : 'help'}>{faulty?.problem?.split('\n')[0] ?? param.help}</p>
    </>
  );
}
