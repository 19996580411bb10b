import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { freeName } from '../../graph/edits.ts';
import { printColour, readColour } from '../../graph/forms/colours.ts';
import { MATERIAL_PRESETS } from '../../graph/forms/material-presets.ts';
import { MOST_MATERIALS, printMaterials, readMaterials } from '../../graph/forms/materials.ts';
import { fraction, parseNumber, valueProblem } from '../../graph/params.ts';
import {
  affinityOf,
  FLAGS,
  newMaterial,
  PAIRINGS,
  RANGES,
  SHARES,
  type Material,
} from '../../kernels/volume/materials.ts';
import { Button } from '../controls/Button.tsx';
import { Check } from '../controls/Check.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { TextField } from '../controls/TextField.tsx';
import { notify } from '../state/notices.ts';
import { ColourInput } from './ColourInput.tsx';
import type { FormProps } from './props.ts';

const WORDS = {
  base: ['Base', 'It can be the bottom layer.'],
  alone: ['Alone', 'It is never mixed with another.'],
  vein: ['Vein', 'It forms veins, and not layers.'],
  cave: ['Cave', 'It fills caves.'],
  void: ['Void', 'Its voxels are empty.'],
  depth: ['Depth', 'Where it lies: 0 is the surface, and 1 the bottom.'],
  thickness: ['Thickness', 'Of its layers, veins or caves.'],
  roughness: ['Roughness', 'Of its surface or outline.'],
  similarity: ['Similarity', 'How closely its layers follow the one below.'],
  blend: ['Blend', 'How readily it mixes with others.'],
  area: ['Area', 'The size of its veins or caves.'],
  next: ['Next to', 'How likely the two are to lie on each other. -1 forbids it.'],
  mix: ['Mixed with', 'How likely the two are to share a layer. -1 forbids it.'],
};

interface Props {
  table: Material[];
  index: number;
  change: (recipe: (material: Material, table: Material[]) => unknown, gesture?: object) => void;
}

function Cell({
  label,
  value,
  least,
  set,
}: {
  label: string;
  value: number;
  least: number;
  set: (value: number) => void;
}): ReactElement {
  const commit = (text: string): void => {
    const problem = valueProblem(
      { ...fraction(label, 0, ''), limits: [least, 1] },
      parseNumber(text) ?? text,
    );
    if (problem) notify('error', `${label}: ${problem}`);
    else set(parseNumber(text) as number);
  };
  return (
    <td>
      <TextField
        className="number"
        aria-label={label}
        inputMode="decimal"
        value={String(value)}
        onCommit={commit}
      />
    </td>
  );
}

function Ranges({ table, index, change }: Props): ReactElement {
  const ends = ['Least', 'Best', 'Most'];
  return (
    <table className="numbers">
      <thead>
        <tr>
          {['Range', ...ends].map((end) => (
            <th key={end}>{end}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {RANGES.map((name) => (
          <tr key={name} title={WORDS[name][1]}>
            <th>{WORDS[name][0]}</th>
            {ends.map((end, at) => (
              <Cell
                key={end}
                label={`${end} ${name}`}
                least={0}
                value={table[index][name][at]}
                set={(value) => change((material) => (material[name][at] = value))}
              />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Affinities({ table, index, change }: Props): ReactElement {
  return (
    <details>
      <summary>Affinities</summary>
      <table className="numbers">
        <thead>
          <tr>
            <th>-1 forbids</th>
            {PAIRINGS.map((pairing) => (
              <th key={pairing} title={WORDS[pairing][1]}>
                {WORDS[pairing][0]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.map(
            ({ name }, other) =>
              other !== index && (
                <tr key={name}>
                  <th>{name}</th>
                  {PAIRINGS.map((pairing) => (
                    <Cell
                      key={pairing}
                      label={`${WORDS[pairing][0]} ${name}`}
                      least={-1}
                      value={affinityOf(table, pairing, index, other)}
                      set={(value) =>
                        change(
                          (material, all) => (material[pairing][other] = all[other][pairing][index] = value),
                        )
                      }
                    />
                  ))}
                </tr>
              ),
          )}
        </tbody>
      </table>
    </details>
  );
}

function Properties(props: Props): ReactElement {
  const { table, index, change } = props;
  const material = table[index];
  const remove = (_material: Material, all: Material[]): void => {
    all.splice(index, 1);
    for (const other of all) for (const pairing of PAIRINGS) other[pairing].splice(index, 1);
  };
  return (
    <div className="material">
      <div className="param-row">
        <TextField
          aria-label="Material name"
          value={material.name}
          onCommit={(name) => change((draft) => (draft.name = name.replaceAll(/[,;:]/g, ' ')))}
        />
        <ColourInput
          label="Material colour"
          text={printColour(material.colour)}
          onChange={(text, gesture) => change((draft) => (draft.colour = readColour(text)), gesture)}
        />
        <Button icon={Trash2} label="Remove the material" onClick={() => change(remove)} />
      </div>
      <div className="flags">
        {FLAGS.map((flag) => (
          <span key={flag} title={WORDS[flag][1]}>
            <Check
              checked={Boolean(material[flag])}
              onChange={(wanted) => change((draft) => (draft[flag] = wanted))}
            >
              {WORDS[flag][0]}
            </Check>
          </span>
        ))}
      </div>
      <Ranges {...props} />
      {SHARES.map((name) => (
        <ParamField
          key={name}
          param={fraction(WORDS[name][0], newMaterial('')[name], WORDS[name][1])}
          value={material[name]}
          onChange={(value, gesture) => change((draft) => (draft[name] = Number(value)), gesture)}
        />
      ))}
      <Affinities {...props} />
    </div>
  );
}

export function MaterialsEditor({ text, onChange }: FormProps): ReactElement {
  const table = readMaterials(text);
  const [chosen, choose] = useState(-1);
  const change: Props['change'] = (recipe, gesture) => {
    const draft = structuredClone(table);
    recipe(draft[chosen], draft);
    onChange(printMaterials(draft), gesture);
  };
  const add = (): void => {
    change((_material, all) =>
      all.push(newMaterial(freeName('Material', (name) => all.some((other) => other.name === name)))),
    );
    choose(table.length);
  };
  return (
    <>
      <select
        aria-label="Material preset"
        value={Object.values(MATERIAL_PRESETS).includes(text) ? text : ''}
        onChange={(event) => onChange(event.target.value)}
      >
        <option value="" disabled>
          Your own
        </option>
        {Object.entries(MATERIAL_PRESETS).map(([name, preset]) => (
          <option key={name} value={preset}>
            {name}
          </option>
        ))}
      </select>
      <div className="materials">
        {table.map(({ name, colour }, index) => (
          <Button
            key={name}
            aria-pressed={index === chosen}
            onClick={() => choose(index === chosen ? -1 : index)}
          >
            <i style={{ background: printColour(colour) }} />
            {name}
          </Button>
        ))}
        <Button icon={Plus} label="Add a material" disabled={table.length >= MOST_MATERIALS} onClick={add} />
      </div>
      {table[chosen] && <Properties table={table} index={chosen} change={change} />}
    </>
  );
}
