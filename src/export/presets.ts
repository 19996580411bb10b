// The game engines that an export can be made for. Each has a file in engines/.
import type { Pair } from '../engine/frame.ts';
import { holds, type Format } from '../formats/table.ts';
import { mapValues } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { BLENDER } from './engines/blender.ts';
import { HTERRAIN } from './engines/hterrain.ts';
import { typed, type Dimensions, type Preset } from './engines/preset.ts';
import { TERRAIN3D } from './engines/terrain3d.ts';
import { UNITY } from './engines/unity.ts';
import { UNREAL, UNREAL_4 } from './engines/unreal.ts';
import type { EncodeOptions, ExportReport, PresetName } from './options.ts';

export const PRESETS: Record<PresetName, Preset> = {
  unity: UNITY,
  unreal: UNREAL,
  unreal4: UNREAL_4,
  terrain3d: TERRAIN3D,
  hterrain: HTERRAIN,
  blender: BLENDER,
};

export function presetNamed(name: PresetName | undefined): Preset | undefined {
  if (name === undefined || Object.hasOwn(PRESETS, name)) return name && PRESETS[name];
  throw new TerraloomError(`There is no preset ${quote(name)}. ${offer(String(name), Object.keys(PRESETS))}`);
}

/** Of two that are as near, the larger. */
export function nearest(sizes: readonly number[], wanted: number): number {
  return sizes.reduce((best, size) => (Math.abs(size - wanted) <= Math.abs(best - wanted) ? size : best));
}

/** The size nearest to the one that is wanted that the engine takes, for the longer side of one file. */
export function legalSize(name: PresetName | undefined, wanted: number, tiles = 1): number {
  const engine = presetNamed(name);
  const sizes = (tiles > 1 && engine?.tileSizes?.(tiles)) || engine?.sizes;
  return sizes ? nearest(sizes, wanted) : wanted;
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

/** What to type into the engine, and what that cannot achieve. */
export function adviceFor(
  { preset, format }: Pick<EncodeOptions, 'format' | 'preset'>,
  dimensions: Dimensions,
): Pick<ExportReport, 'settings' | 'warnings'> {
  const engine = presetNamed(preset);
  if (!engine) return { warnings: [] };
  const settings = mapValues(engine.settings(dimensions, format), (value) =>
    typeof value === 'string' ? value : [value].flat().map(typed).join(', '),
  );
  return { settings, warnings: engine.warnings?.(dimensions) ?? [] };
}

/** Unreal reads the size of an .r16 from a JSON file of the same name. */
export function hasSidecar({ format, preset }: Pick<EncodeOptions, 'format' | 'preset'>): boolean {
  return (preset === 'unreal' || preset === 'unreal4') && format === 'r16';
}

/** It spells "bbp" so. */
export function sidecarOf(
  options: Pick<EncodeOptions, 'format' | 'preset'>,
  [width, height]: Pair,
): string | undefined {
  return hasSidecar(options) ? JSON.stringify({ width, height, bbp: 16 }) : undefined;
}

/** Throws if the engine does not take heights in this format. */
export function checkPreset(name: PresetName | undefined, format: Format): void {
  const { label, formats = [format] } = presetNamed(name) ?? {};
  if (!formats.includes(format))
    throw new TerraloomError(
      `${label} takes heights as ${formats.map((known) => `.${known}`).join(' or ')}, and not as .${format}.`,
    );
}
