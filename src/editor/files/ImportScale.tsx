// What the import dialog understood of a heightmap's size and heights, and the fields that correct it.
import type { ReactElement, ReactNode } from 'react';
import type { ReadOptions } from '../../formats/read/elevation.ts';
import { UNITS, type Unit } from '../../formats/read/units.ts';
import { quote } from '../../graph/errors.ts';
import { parseNumber } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/TextField.tsx';
import type { Facts } from './read-heightmap.ts';

interface Props {
  facts: Facts;
  given: ReadOptions;
  /** Metres from height 0 to height 1 in the open graph, which levels have until they are given others. */
  worldHeight: number;
  onChange: (given: ReadOptions) => void;
  onProblem: (problem: string) => void;
}

function rounded(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

export function distance(metres: number): string {
  return metres >= 1000 ? `${rounded(metres / 1000, 4)} km` : `${rounded(metres, 4)} m`;
}

export function describe({ format, tiles, width, height, min, max, white }: Facts): string {
  const span = `from ${rounded(min)} to ${rounded(max)}`;
  const joined = tiles && tiles > 1 ? ` in ${tiles} tiles` : '';
  return `${format}, ${width} × ${height}${joined}, ${white === undefined ? `${span} m` : `levels ${span}`}`;
}

function Row({
  label,
  isAssumed,
  help,
  children,
}: {
  label: string;
  isAssumed?: boolean;
  help: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="param-row" title={help}>
      <span>
        {label}
        {isAssumed && <span className="unit">assumed</span>}
      </span>
      {children}
    </div>
  );
}

export function ImportScale({ facts, given, worldHeight, onChange, onProblem }: Props): ReactElement {
  const { width, height, min, max, white, whiteRange, assumed = [] } = facts;
  // The facts lag behind while the file is read again.
  const cellSize = typeof given.cellSize === 'object' ? given.cellSize : facts.cellSize;
  const unit = given.unit ?? facts.unit ?? 'metres';
  const range = given.heightRange ?? (white === undefined ? [min, max] : whiteRange);
  const ends = unit === 'levels' ? ['Black', 'White'] : ['Lowest', 'Highest'];
  const field = (label: string, value: number | undefined, use: (metres: number) => void): ReactElement => (
    <TextField
      className="number"
      inputMode="decimal"
      aria-label={label}
      placeholder="?"
      value={value === undefined ? '' : rounded(value)}
      onCommit={(text) => {
        const metres = parseNumber(text);
        if (metres === undefined) onProblem(`${label}: expected metres, but found ${quote(text)}.`);
        else use(metres);
      }}
    />
  );
  const setCell = (east: number, south: number): void =>
    east > 0 && south > 0
      ? onChange({ ...given, cellSize: [east, south] })
      : onProblem('A cell must be larger than 0 m.');
  const setRange = (low: number, high: number): void =>
    low < high
      ? onChange({ ...given, heightRange: [low, high] })
      : onProblem(`${ends[0]} must be below ${ends[1].toLowerCase()}.`);
  const { unit: givenUnit, cellSize: givenCell, heightRange, ...format } = given;
  // Square cells stay square when their width is changed.
  const south = cellSize && cellSize[0] !== cellSize[1] ? cellSize[1] : undefined;
  const span = range ? range[1] - range[0] || 1 : worldHeight;
  return (
    <div className="import-scale">
      <p>
        {cellSize
          ? `It covers ${distance((width - 1) * cellSize[0])} by ${distance((height - 1) * cellSize[1])}.`
          : 'It does not say how large it is. If you know, give its cell size.'}
      </p>
      <Row
        label="Values are"
        isAssumed={assumed.includes('unit')}
        help="The unit of the numbers in the file."
      >
        <select
          aria-label="Values are"
          value={unit}
          onChange={(event) =>
            onChange({ ...given, unit: event.target.value as Unit, heightRange: undefined })
          }
        >
          {Object.entries(UNITS).map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      </Row>
      <Row
        label="Cell size"
        isAssumed={assumed.includes('cellSize')}
        help="Metres from one sample to the next: to the east, and to the south."
      >
        {field('Cell width', cellSize?.[0], (east) => setCell(east, south ?? east))}
        <span className="between">×</span>
        {field('Cell length', cellSize?.[1], (length) => setCell(cellSize?.[0] ?? length, length))}
        <span className="between">m</span>
      </Row>
      <Row
        label={unit === 'levels' ? 'Black to white' : 'Heights'}
        help={
          unit === 'levels'
            ? 'The metres that black and white stand for.'
            : 'The lowest and the highest point. Changing them stretches the heights between.'
        }
      >
        {field(ends[0], range?.[0], (low) => setRange(low, range && low < range[1] ? range[1] : low + span))}
        <span className="between">to</span>
        {field(ends[1], range?.[1], (high) => setRange(range?.[0] ?? 0, high))}
        <span className="between">m</span>
      </Row>
      {(givenUnit ?? givenCell ?? heightRange) && (
        <Button className="outlined" onClick={() => onChange(format)}>
          Undo corrections
        </Button>
      )}
    </div>
  );
}
