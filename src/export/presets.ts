// What each engine needs of a heightmap. The facts are from the engines' sources and manuals.
import { holds, type Format } from '../formats/table.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import type { EncodeOptions, PresetName } from './options.ts';

/** In metres, but for `samples`. */
export interface Dimensions {
  samples: number;
  width: number;
  low: number;
  high: number;
}

export interface Preset {
  label: string;
  /** The first is the usual one. */
  formats: readonly Format[];
  /** Any size if left out. */
  sizes?: readonly number[];
  southFirst?: boolean;
  /** What to type into the engine. */
  settings(dimensions: Dimensions, format: Format): Record<string, number | string>;
}

function powersPlusOne(first: number): number[] {
  return [33, 65, 129, 257, 513, 1025, 2049, 4097].filter((size) => size >= first);
}

export const PRESETS = {
  unity: {
    label: 'Unity',
    formats: ['raw'],
    sizes: powersPlusOne(33),
    southFirst: true,
    settings: ({ samples, width, low, high }) => ({
      Depth: 'Bit 16',
      Resolution: samples,
      'Byte order': 'Windows',
      'Flip vertically': 'off',
      'Terrain width and length': width,
      'Terrain height': high - low,
      'Position Y': low,
    }),
  },
  unreal: {
    label: 'Unreal Engine',
    formats: ['png', 'r16'],
    sizes: [127, 253, 505, 1009, 2017, 4033, 8129],
    settings: ({ samples, width, low, high }) => ({
      'Scale X and Y': (100 * width) / (samples - 1),
      'Scale Z': (100 * (high - low)) / 512,
      'Location Z': 50 * (low + high),
    }),
  },
  terrain3d: {
    label: 'Godot: Terrain3D',
    formats: ['exr', 'r16'],
    sizes: Array.from({ length: 32 }, (_, index) => 256 * (index + 1)),
    settings: ({ samples, width, low, high }, format) => ({
      'Vertex spacing': width / (samples - 1),
      ...(format === 'exr'
        ? { 'Import scale': 1 }
        : { 'R16 size': samples, 'R16 range, min': low, 'R16 range, max': high }),
    }),
  },
  hterrain: {
    label: 'Godot: HTerrain',
    formats: ['raw'],
    sizes: powersPlusOne(65),
    settings: ({ samples, width, low, high }) => ({
      'Min height': low,
      'Max height': high,
      'Map scale X and Z': width / (samples - 1),
    }),
  },
  blender: {
    label: 'Blender',
    formats: ['exr', 'png', 'glb'],
    settings: ({ width, low, high }, format): Record<string, number | string> =>
      format === 'glb'
        ? { Scale: 1 }
        : {
            'Plane size': width,
            'Color space': 'Non-Color',
            Midlevel: 0,
            Strength: high - low,
            'Location Z': low,
          },
  },
} satisfies Record<PresetName, Preset>;

export function presetNamed(name: PresetName | undefined): Preset | undefined {
  if (name === undefined || Object.hasOwn(PRESETS, name)) return name && PRESETS[name];
  throw new TerraloomError(`There is no preset ${quote(name)}. ${offer(String(name), Object.keys(PRESETS))}`);
}

/** The size nearest to the one that is wanted that the engine takes. */
export function legalSize(name: PresetName | undefined, wanted: number): number {
  return (
    presetNamed(name)?.sizes?.reduce((best, size) =>
      Math.abs(size - wanted) <= Math.abs(best - wanted) ? size : best,
    ) ?? wanted
  );
}

/** Whether values are written as shares of a range. Blender's displacement wants that of an EXR too. */
export function usesRange({ format, preset }: Pick<EncodeOptions, 'format' | 'preset'>): boolean {
  return holds(format, 'levels') || (preset === 'blender' && format === 'exr');
}

/** Pictures are left as they are, since every engine knows which way up those go. */
export function isSouthFirst({ format, preset }: Pick<EncodeOptions, 'format' | 'preset'>): boolean {
  const engine = presetNamed(preset);
  return engine?.southFirst === true && engine.formats.includes(format);
}

/** Rounded as one would type them. */
export function settingsFor(
  name: PresetName,
  dimensions: Dimensions,
  format: Format,
): Record<string, string> {
  const settings = Object.entries(PRESETS[name].settings(dimensions, format));
  return Object.fromEntries(
    settings.map(([label, value]) => [
      label,
      String(typeof value === 'number' ? Number(value.toPrecision(7)) : value),
    ]),
  );
}

/** Unreal reads the size of an .r16 from a JSON file of the same name. It spells "bbp" so. */
export function sidecarOf(
  { format, preset }: Pick<EncodeOptions, 'format' | 'preset'>,
  size: number,
): string | undefined {
  return preset === 'unreal' && format === 'r16'
    ? JSON.stringify({ width: size, height: size, bbp: 16 })
    : undefined;
}

/** Throws if the engine does not take heights in this format. */
export function checkPreset(name: PresetName | undefined, format: Format): void {
  const { label, formats = [format] } = presetNamed(name) ?? {};
  if (!formats.includes(format))
    throw new TerraloomError(
      `${label} takes heights as ${formats.map((known) => `.${known}`).join(' or ')}, and not as .${format}.`,
    );
}
