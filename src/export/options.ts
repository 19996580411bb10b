// What the callers of an export pass and get. Its types reach no package that is only bundled.
import type { RenderOptions } from '../engine/options.ts';
import type { Written } from '../formats/codec.ts';
import type { HeightRange } from '../formats/surface.ts';
import type { Format } from '../formats/table.ts';

export type PresetName = 'unity' | 'unreal' | 'terrain3d' | 'hterrain' | 'blender';

/** Metres, unless another is given. */
export const MESH_ERROR = 1;

export interface EncodeOptions {
  format: Format;
  /** The values that become 0 and 65535; 0..1 if left out. */
  range?: HeightRange | 'auto';
  preset?: PresetName;
  /** Metres that a mesh may stray from the samples. */
  error?: number;
  /** The text of a graph file, for a PNG to carry. */
  graph?: string;
}

export interface Encoded extends Written {
  /** The lowest and highest value, and those that became 0 and 1. */
  extent: [min: number, max: number];
  range: HeightRange;
  /** The share of samples that lay outside the range. */
  clipped: number;
}

export interface ExportOptions extends RenderOptions, Omit<EncodeOptions, 'graph'> {
  /** Whether a PNG carries the graph. It does unless this is false. */
  carryGraph?: boolean;
}

export interface Exported extends Encoded {
  /** Samples a side: with a preset, the nearest size that the engine takes. */
  size: number;
  /** With a preset: what to type into the engine, and a JSON file that it needs beside this one. */
  settings?: Record<string, string>;
  sidecar?: string;
  markers?: number;
}

export function describeClipping({
  clipped,
  extent: [min, max],
}: Pick<Encoded, 'clipped' | 'extent'>): string {
  const share = clipped < 0.001 ? 'Under 0.1' : (100 * clipped).toFixed(1);
  return `${share}% of the samples were clipped: the heights run from ${Number(min.toPrecision(4))} to ${Number(max.toPrecision(4))}.`;
}
