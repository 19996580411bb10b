import type { ReactElement } from 'react';
import { Check } from '../controls/Check.tsx';
import type { NodeChoices } from './choices.ts';

interface Props {
  nodes: NodeChoices[];
  variables: string[];
  onChange: (variables: string[]) => void;
}

export function toggled(list: readonly string[], item: string, wanted: boolean): string[] {
  return wanted ? [...list, item] : list.filter((other) => other !== item);
}

/** The seed, and each node's parameters under its name. */
export function Variables({ nodes, variables, onChange }: Props): ReactElement {
  const check = (variable: string, label: string): ReactElement => (
    <Check
      key={variable}
      checked={variables.includes(variable)}
      onChange={(wanted) => onChange(toggled(variables, variable, wanted))}
    >
      {label}
    </Check>
  );
  return (
    <div className="code-variables">
      {check('seed', 'World seed')}
      {nodes.map(({ id, label, params }) => {
        const count = params.filter(({ variable }) => variables.includes(variable)).length;
        return (
          <details key={id} aria-label={id}>
            <summary>
              {label} {label.toLowerCase() !== id.toLowerCase() && <code className="help">{id}</code>}
              {count > 0 && <span className="count"> {count} chosen</span>}
            </summary>
            {params.map((param) => check(param.variable, param.label))}
          </details>
        );
      })}
    </div>
  );
}
