// The export dialog's choices of engine, format, size and tiles.
import { useId, type ReactElement } from 'react';
import { longerOf, type Pair, type Sides } from '../../engine/frame.ts';
import { checkOptions } from '../../engine/options.ts';
import { contentOf, formatsFor } from '../../export/contents.ts';
import { layoutOf, type LayoutOptions } from '../../export/layout.ts';
import type { PresetName } from '../../export/options.ts';
import { legalSize, nearest, presetNamed, PRESETS, usesRange } from '../../export/presets.ts';
import { MOST_TILES } from '../../export/tiles.ts';
import { FORMATS, holds, WRITTEN_FORMATS } from '../../formats/table.ts';
import { mapValues } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import {
  choice,
  gridParam,
  number,
  parseNumber,
  type ChoiceParam,
  type ParamValue,
} from '../../graph/params.ts';
import { PORT_TYPES, type StructureType } from '../../graph/port-types.ts';
import { Check } from '../controls/Check.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { Slider } from '../controls/Slider.tsx';
import { TextField } from '../controls/TextField.tsx';
import { notify } from '../state/notices.ts';
import {
  formatFor,
  presetOf,
  structureFormats,
  type Change,
  type ExportSettings,
} from './export-settings.ts';

const SIZE = {
  ...gridParam(
    1025,
    'Samples along the longer side, or along each, as in 1025x513. The terrain is the same at every size.',
    [2, LIMITS.size],
  ),
  label: 'Size',
  slider: [129, LIMITS.size] as const,
};
const PRESET = choice<string>({
  label: 'Engine',
  help: 'Chooses the format, size and row order that the engine takes, and gives the numbers to type into it.',
  default: 'none',
  options: { none: 'Any', ...mapValues(PRESETS, ({ label }) => label) },
});
const RANGE = choice({
  label: 'Range',
  help: 'The heights that become black and white. Heights outside them are clipped.',
  default: 'unit',
  options: { unit: 'Heights 0 to 1', auto: 'Lowest to highest' },
});
const ERROR = number({
  label: 'Error',
  help: 'How far the mesh may stray from the heights. Raising it gives fewer triangles.',
  default: 1,
  limits: [0, 1e6],
  slider: [0.05, 20],
  scale: 'log',
  unit: 'm',
});

const TILES = number({
  label: 'Tiles',
  help: 'Cuts the export into so many files a side, each of the size above, which meet without seams.',
  default: 1,
  limits: [1, MOST_TILES],
  slider: [1, 16],
  integer: true,
  unit: 'a side',
});

interface Props {
  settings: ExportSettings;
  change: Change;
}

export function listOf(label: string, help: string, options: [string, string][]): ChoiceParam {
  return choice({ label, help, default: options[0][0], options: Object.fromEntries(options) });
}

function structureFormatParam(type: StructureType): ChoiceParam {
  const options = structureFormats(type).map((format): [string, string] => [
    format,
    contentOf(type, format) === 'picture' ? `${format.toUpperCase()} picture` : FORMATS[format].label,
  ]);
  const label = PORT_TYPES[type].noun.replace(/^./, (letter) => letter.toUpperCase());
  return listOf(
    `${label} as`,
    'A format that needs a second file, as a Tiled map does, comes in a zip.',
    options,
  );
}

export function StructureFormat({ type, settings, change }: Props & { type: StructureType }): ReactElement {
  return (
    <ParamField
      param={structureFormatParam(type)}
      value={formatFor(type, settings)}
      onChange={(format) => change({ structureFormats: { ...settings.structureFormats, [type]: format } })}
    />
  );
}

export function EngineFields({ settings, change }: Props): ReactElement {
  const preset = presetOf(settings);
  const choosePreset = (value: ParamValue): void => {
    const name = value === 'none' ? undefined : (value as PresetName);
    const { formats = [settings.format], sizes } = presetNamed(name) ?? {};
    // An engine's sizes are chosen from a list, and the area gives them their shape.
    change({
      preset: name ?? 'none',
      format: formats[0],
      size: sizes ? nearest(sizes, longerOf(settings.size)) : settings.size,
    });
  };
  const named = (presetNamed(preset)?.formats ?? WRITTEN_FORMATS)
    .filter((format) => formatsFor('field').includes(format))
    .map((format): [string, string] => [
      format,
      preset === 'blender' && format === 'exr' ? 'EXR, float' : FORMATS[format].label,
    ]);
  return (
    <>
      <ParamField param={PRESET} value={settings.preset} onChange={choosePreset} />
      <ParamField
        param={listOf('Format', 'For heights. Masks and colours are written as PNG.', named)}
        value={settings.format}
        onChange={(format) => change({ format: format as ExportSettings['format'] })}
      />
    </>
  );
}

/** One number, or two with an x between. */
function FreeSize({ settings: { size }, change }: Props): ReactElement {
  const id = useId();
  const onType = (text: string): void => {
    const sides = text.split(/[x×]/i).map((side) => parseNumber(side.trim()) ?? text);
    const typed = (sides.length === 2 ? sides : (parseNumber(text) ?? text)) as Sides;
    try {
      checkOptions({ size: typed });
      change({ size: typed });
    } catch (error) {
      notify('error', messageOf(error).replace('Option "size"', 'Size'));
    }
  };
  const scaled = (longer: number): Sides => {
    if (typeof size === 'number') return longer;
    const side = (samples: number): number =>
      Math.max(2, 1 + Math.round(((samples - 1) * (longer - 1)) / (longerOf(size) - 1)));
    return [side(size[0]), side(size[1])] satisfies Pair;
  };
  return (
    <div className="param" title={SIZE.help}>
      <div className="param-row">
        <label htmlFor={id}>
          Size<span className="unit">samples, or W x H</span>
        </label>
        <TextField id={id} className="number seed" value={[size].flat().join(' x ')} onCommit={onType} />
      </div>
      <Slider param={SIZE} value={longerOf(size)} onChange={(longer) => change({ size: scaled(longer) })} />
    </div>
  );
}

/** Each is shown as the samples that it comes to, in this area and with so many tiles. */
function EngineSize({
  settings,
  change,
  sizes,
  asked,
}: Props & { sizes: readonly number[]; asked: LayoutOptions }): ReactElement {
  const chosen = legalSize(asked.preset, longerOf(settings.size), asked.tiles);
  const distinct = new Map(sizes.map((size) => [legalSize(asked.preset, size, asked.tiles), size]));
  const options = [...distinct.values()].map((size): [string, string] => [
    String(size),
    layoutOf({ ...asked, size }).samples.join(' × '),
  ]);
  return (
    <ParamField
      param={listOf('Size', 'The sizes that the engine takes.', options)}
      value={String(distinct.get(chosen))}
      onChange={(value) => change({ size: Number(value) })}
    />
  );
}

export function SampleFields({ settings, change, asked }: Props & { asked: LayoutOptions }): ReactElement {
  const { format, tiles } = settings;
  const sizes = presetNamed(asked.preset)?.sizes;
  const bind = (name: keyof ExportSettings): { value: unknown; onChange: (value: unknown) => void } => ({
    value: settings[name],
    onChange: (value) => change({ [name]: value }),
  });
  return (
    <>
      {sizes ? (
        <EngineSize settings={settings} change={change} sizes={sizes} asked={asked} />
      ) : (
        <FreeSize settings={settings} change={change} />
      )}
      <ParamField param={TILES} {...bind('tiles')} />
      {usesRange({ format, preset: asked.preset }) && <ParamField param={RANGE} {...bind('range')} />}
      {holds(format, 'mesh') && <ParamField param={ERROR} {...bind('error')} />}
      {tiles === 1 && (settings.contents === 'items' || FORMATS[format].carriesGraph) && (
        <Check checked={settings.carryGraph} onChange={(carryGraph) => change({ carryGraph })}>
          Keep the graph in the PNG, so that dropping it here reopens it
        </Check>
      )}
    </>
  );
}
