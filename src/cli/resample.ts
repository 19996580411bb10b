// Resamples a heightmap that is being converted.
import { registry } from '../../nodes/index.ts';
import { longerOf, spacingOf, type Pair, type Sides } from '../engine/frame.ts';
import { checkOptions } from '../engine/options.ts';
import { footprintOf } from '../export/footprint.ts';
import { describeLayout, layoutOf } from '../export/layout.ts';
import type { PresetName } from '../export/options.ts';
import { presetNamed } from '../export/presets.ts';
import { importedGraph, importOf } from '../formats/imported.ts';
import type { Elevation } from '../formats/read/elevation.ts';
import type { Surface } from '../formats/surface.ts';
import type { Graph } from '../graph/document.ts';
import { readGraph } from '../graph/read.ts';
import { render } from '../index.ts';
import { warnOfSize } from './export-options.ts';

export interface Resampled extends Pick<Surface, 'width' | 'height' | 'data' | 'spacing'> {
  /** Metres east and south from the map's first sample to the result's. */
  offset: Pair;
  warnings: string[];
}

/** In the file's own values. `cell` is the length of a cell over its width. */
function graphOf(elevation: Elevation, cell: number): Graph {
  const { params } = importOf(elevation, '');
  return readGraph(
    importedGraph({ params: { ...params, low: 0, high: 1, cell }, label: 'map', warnings: [] }),
    registry,
  );
}

function lengthsOf({ width, height }: Elevation, spacing: Pair): Pair {
  return [Math.max(1, width - 1) * spacing[0], Math.max(1, height - 1) * spacing[1]];
}

/** The whole map and no more, so its cells may change their shape. */
async function stretched(elevation: Elevation, spacing: Pair, size: Pair): Promise<Resampled> {
  const [across, down] = lengthsOf(elevation, spacing).map((length, axis) => length / (size[axis] - 1));
  const cell = spacing[1] / down / (spacing[0] / across);
  const isKept = [down / across, 1 / cell].some((ratio) => Math.abs(ratio - 1) < 0.05);
  const warning = `${size.join(' x ')} samples have another shape than the map, so each cell is ${Number((down / across).toPrecision(3))} times as long as it is wide.`;
  const map = await render(graphOf(elevation, cell), { size });
  return { ...map, spacing: [across, down], offset: [0, 0], warnings: isKept ? [] : [warning] };
}

/** With square cells. One number of samples gives a square with the map in its middle. */
async function framed(
  elevation: Elevation,
  spacing: Pair,
  size: Sides | undefined,
  preset?: PresetName,
): Promise<Resampled> {
  const graph = graphOf(elevation, Number((spacing[1] / spacing[0]).toPrecision(7)));
  const imported = footprintOf(graph, undefined, registry)?.region;
  const region = typeof size === 'number' ? undefined : imported;
  const layout = layoutOf({ size: size ?? Math.max(2, elevation.width, elevation.height), region, preset });
  if (size !== undefined) warnOfSize(size, layout.samples, preset);
  const metres = longerOf(lengthsOf(elevation, spacing));
  const step = metres * spacingOf(layout.whole);
  const { x, y } = layout.whole.region;
  return {
    ...(await render(graph, layout.whole)),
    spacing: [step, step],
    offset: [metres * (x - (imported?.x ?? 0)), metres * (y - (imported?.y ?? 0))],
    warnings: describeLayout(layout, preset, imported, metres),
  };
}

/** It keeps the map's samples, unless a size is given or the engine needs one. The map must have no missing cells. */
export async function resampled(
  elevation: Elevation,
  spacing: Pair,
  size: Sides | undefined,
  preset?: PresetName,
): Promise<Resampled> {
  if (size !== undefined) checkOptions({ size });
  if (typeof size === 'number' || presetNamed(preset)?.sizes) return framed(elevation, spacing, size, preset);
  if (size) return stretched(elevation, spacing, size);
  return { ...elevation, spacing: [...spacing], offset: [0, 0], warnings: [] };
}
