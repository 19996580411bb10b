// Where an export's samples lie: the size and the region that were asked for, as near as the engine allows, cut into tiles.
import {
  frameOf,
  longerOf,
  pairOf,
  rectangleOf,
  spacingOf,
  type Frame,
  type Pair,
  type Rectangle,
  type Sides,
} from '../engine/frame.ts';
import { clamp } from '../kernels/math/scalar.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import type { ExportOptions, PresetName } from './options.ts';
import { legalSize, nearest, presetNamed } from './presets.ts';

/** Counted from 0 in the north-west. */
export type Tile = [x: number, y: number];

export interface Layout {
  /** Files a side. */
  tiles: number;
  /** Whether a tile's last row and column are its neighbours' first. */
  sharedEdges: boolean;
  /** Of one file. */
  samples: Pair;
  /** Of all files together. */
  whole: Frame;
  /** What was asked for, which `whole` may exceed or fall short of. */
  asked: Rectangle<Pair>;
}

export type LayoutOptions = Pick<ExportOptions<Sides>, 'size' | 'region' | 'preset'> & { tiles?: number };

/** Where a longer stretch starts that has this one in its middle. It keeps to the same samples, and to the world if it can. */
function startAround(start: number, length: number, longer: number, spacing: number): number {
  const added = Math.round((longer - length) / spacing);
  if (added < 1) return start;
  const centred = start - Math.floor(added / 2) * spacing;
  return start >= 0 && start + length <= 1 && longer <= 1 ? clamp(centred, 0, 1 - longer) : centred;
}

export function layoutOf({ size, region, preset, tiles = 1 }: LayoutOptions): Layout {
  const engine = presetNamed(preset);
  const sharedEdges = tiles === 1 || !engine?.abutsTiles;
  const total = (side: number): number => (sharedEdges ? tiles * (side - 1) + 1 : tiles * side);
  const totals = ([across, down]: Pair): Pair => [total(across), total(down)];
  const longer = legalSize(preset, longerOf(size), tiles);
  const shorterSizes = engine?.shorterSizes?.(longer, tiles) ?? (engine?.sizes && [longer]);
  const like = ([across, down]: Pair, shorter: number): Pair =>
    across >= down ? [longer, shorter] : [shorter, longer];

  if (typeof size !== 'number' && (engine?.shorterSizes || !shorterSizes)) {
    const samples = like(size, nearest(shorterSizes ?? size, Math.min(...size)));
    const whole = frameOf(totals(samples), region);
    const asked = region ? { ...region, size: pairOf(region.size) } : rectangleOf(whole);
    return { tiles, sharedEdges, samples, whole, asked };
  }

  const wanted =
    typeof size === 'number' ? (region ?? WHOLE_WORLD) : rectangleOf(frameOf(totals(size), region));
  const asked = { ...wanted, size: pairOf(wanted.size) };
  const span = longerOf(asked.size);
  const spacing = span / (total(longer) - 1);
  const needed = Math.round(Math.min(...asked.size) / spacing) + 1;
  const shorter = shorterSizes
    ? (shorterSizes.find((side) => total(side) >= needed) ?? longer)
    : Math.max(2, Math.ceil((needed - 1) / tiles) + 1);
  const samples = like(asked.size, shorter);
  const covering = { size: totals(samples), region: { x: asked.x, y: asked.y, size: span } };
  const [x, y] = [asked.x, asked.y].map((start, axis) =>
    startAround(start, asked.size[axis], rectangleOf(covering).size[axis], spacing),
  );
  return { tiles, sharedEdges, samples, whole: { ...covering, region: { x, y, size: span } }, asked };
}

/** Row by row. */
export function listTiles(tiles: number): Tile[] {
  return Array.from({ length: tiles * tiles }, (_, index) => [index % tiles, Math.floor(index / tiles)]);
}

/** Samples from a tile's first to its neighbour's. */
export function pitchOf({ samples, sharedEdges }: Layout): Pair {
  return [samples[0] - Number(sharedEdges), samples[1] - Number(sharedEdges)];
}

export function frameOfTile(layout: Layout, [x, y]: Tile): Frame {
  const { samples, whole } = layout;
  const [across, down] = pitchOf(layout);
  const length = (cells: number): number => (cells / (longerOf(whole.size) - 1)) * whole.region.size;
  return {
    size: samples,
    region: {
      x: whole.region.x + length(x * across),
      y: whole.region.y + length(y * down),
      size: length(longerOf(samples) - 1),
    },
  };
}

/** How far `outer` reaches beyond `inner` to the west, north, east and south. */
function overhang(outer: Rectangle<Pair>, inner: Rectangle<Pair>): number[] {
  const [west, north] = [inner.x - outer.x, inner.y - outer.y];
  return [west, north, outer.size[0] - inner.size[0] - west, outer.size[1] - inner.size[1] - north];
}

/** Ends the sentence about mirrored land, so that a caller can tell it and add its own remedy. */
export const MIRRORED = 'is added land, mirrored from the map.';

/** Says what land an export has gained or lost. `imported` is where an oblong import lies, and `metres` the world's width. */
export function describeLayout(
  { samples, whole, asked }: Layout,
  preset: PresetName | undefined,
  imported: Rectangle<Pair> | undefined,
  metres: number,
): string[] {
  const given = rectangleOf(whole);
  const length = (value: number): number => Number((value * metres).toPrecision(4));
  const isLand = (reach: number): boolean => reach > 0.99 * spacingOf(whole);
  const listed = (reaches: number[]): string =>
    ['west', 'north', 'east', 'south']
      .flatMap((side, index) => (isLand(reaches[index]) ? `${length(reaches[index])} m to the ${side}` : []))
      .join(' and ');
  const [added, lost] = [listed(overhang(given, asked)), listed(overhang(asked, given))];
  const engine = presetNamed(preset);
  const shape = samples.join(' x ');
  const reason = !engine?.sizes
    ? `The nearest size is ${shape}`
    : `${engine.label} needs ${engine.shorterSizes ? `a size such as ${shape}` : 'a square'}`;
  const sentences = [
    added && `${reason}, so land is added: ${added}.`,
    lost && `${shape} samples have another shape than the region, so land is left out: ${lost}.`,
  ];
  if (imported && overhang(given, imported).some(isLand)) {
    const [west, north, east, south] = overhang(given, imported).map((reach) => Math.max(0, reach));
    const share =
      Math.max(0, 1 - (west + east) / given.size[0]) * Math.max(0, 1 - (north + south) / given.size[1]);
    sentences.push(
      `The imported map is ${imported.size.map(length).join(' x ')} m, so ${Math.max(1, Math.round(100 * (1 - share)))}% of the export ${MIRRORED}`,
    );
  }
  return sentences.filter(Boolean);
}
