// The control for one parameter, derived from its definition.
import { Dices, RotateCcw } from 'lucide-react';
import { useId, type ReactElement, type ReactNode } from 'react';
import {
  isSeed,
  parseNumber,
  valueProblem,
  type Param,
  type ParamValue,
  type TextParam,
} from '../../graph/params.ts';
import { notify } from '../state/notices.ts';
import { Button } from './Button.tsx';
import { Slider } from './Slider.tsx';
import { TextField } from './TextField.tsx';

interface Props<Kind extends Param = Exclude<Param, TextParam>> {
  param: Kind;
  value: unknown;
  onChange: (value: ParamValue, gesture?: object) => void;
  /** Further buttons, after the label. */
  children?: ReactNode;
}

export function freshSeed(): number {
  return 1 + Math.floor(Math.random() * 99_999);
}

/** Shown while the pointer is over the parameter. */
export function ParamButtons({ param, value, onChange, children }: Props<Param>): ReactElement {
  return (
    <span className="on-hover">
      {children}
      {value !== param.default && (
        <Button icon={RotateCcw} label={`Reset ${param.label}`} onClick={() => onChange(param.default)} />
      )}
    </span>
  );
}

export function ParamField({ param, value, onChange, children }: Props): ReactElement {
  const id = useId();
  const onType = (text: string): void => {
    const typed = parseNumber(text) ?? text;
    const problem = valueProblem(param, typed);
    if (problem) notify('error', `${param.label}: ${problem}`);
    else onChange(typed);
  };
  return (
    <div className="param" title={param.help}>
      <div className="param-row">
        <label htmlFor={id}>
          {param.label}
          {param.kind === 'number' && param.unit && <span className="unit">{param.unit}</span>}
        </label>
        <ParamButtons param={param} value={value} onChange={onChange}>
          {children}
        </ParamButtons>
        {isSeed(param) && (
          <Button icon={Dices} label="Roll a new seed" onClick={() => onChange(freshSeed())} />
        )}
        {param.kind === 'number' ? (
          <TextField
            id={id}
            className={isSeed(param) ? 'number seed' : 'number'}
            inputMode="decimal"
            value={String(value)}
            onCommit={onType}
          />
        ) : (
          <select id={id} value={String(value)} onChange={(event) => onChange(event.target.value)}>
            {Object.entries(param.options).map(([option, label]) => (
              <option key={option} value={option}>
                {label}
              </option>
            ))}
          </select>
        )}
      </div>
      {param.kind === 'number' && !isSeed(param) && (
        <Slider param={param} value={Number(value)} onChange={onChange} />
      )}
    </div>
  );
}
