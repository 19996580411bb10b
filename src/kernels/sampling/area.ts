// Rectangles of samples on an endless lattice. Everything is counted in whole samples from the world's origin, so
// a tile and the whole world name the same sample by the same index.
import { addressOf } from '../runtime/address.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import type { Positions } from './field.ts';

/** Sample (i, j) lies at (phaseX + i * spacing, phaseY + j * spacing), in world widths. */
export interface Lattice {
  spacing: number;
  phaseX: number;
  phaseY: number;
}

export interface Area extends Lattice {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Raster {
  area: Area;
  data: Float32Array;
}

/** A square of the world: its north-west corner and its side, in world widths. */
export interface Region {
  x: number;
  y: number;
  size: number;
}

/** A rectangle, in world widths. */
export type Bounds = readonly [west: number, north: number, east: number, south: number];

export const WHOLE_WORLD: Region = { x: 0, y: 0, size: 1 };

/** `size` by `size` samples, the first and last on the region's edges. */
export function areaOf(size: number, region: Region = WHOLE_WORLD): Area {
  const spacing = region.size / (size - 1);
  const locate = (start: number): [index: number, phase: number] => {
    const index = Math.round(start / spacing);
    const phase = start - index * spacing;
    // Less than this is rounding, as when the region starts at a third.
    return [index, Math.abs(phase) < spacing * 1e-7 ? 0 : phase];
  };
  const [left, phaseX] = locate(region.x);
  const [top, phaseY] = locate(region.y);
  return { spacing, phaseX, phaseY, left, top, width: size, height: size };
}

export function latticeKey({ spacing, phaseX, phaseY }: Lattice): string {
  return `${spacing},${phaseX},${phaseY}`;
}

export function positionsOf(area: Area): Positions {
  const axis = (phase: number, first: number, count: number): Float32Array => {
    const [positions] = scratch(count);
    simd().fillAxis(addressOf(positions), count, phase, first, area.spacing);
    return positions.slice();
  };
  return {
    grid: true,
    xs: axis(area.phaseX, area.left, area.width),
    ys: axis(area.phaseY, area.top, area.height),
  };
}

export function grow(area: Area, samples: number): Area {
  const { left, top, width, height } = area;
  return {
    ...area,
    left: left - samples,
    top: top - samples,
    width: width + 2 * samples,
    height: height + 2 * samples,
  };
}

/** The least area that holds both, which share a lattice. */
export function union(a: Area, b: Area): Area {
  const left = Math.min(a.left, b.left);
  const top = Math.min(a.top, b.top);
  const width = Math.max(a.left + a.width, b.left + b.width) - left;
  return { ...a, left, top, width, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

export function contains(outer: Area, inner: Area): boolean {
  const both = union(outer, inner);
  return both.width === outer.width && both.height === outer.height;
}

export function boundsOf({ spacing, phaseX, phaseY, left, top, width, height }: Area): Bounds {
  return [
    phaseX + left * spacing,
    phaseY + top * spacing,
    phaseX + (left + width - 1) * spacing,
    phaseY + (top + height - 1) * spacing,
  ];
}

/** The samples, `spacing` apart, that `resample` reads for positions within the bounds. */
export function cover([west, north, east, south]: Bounds, spacing: number): Area {
  const [left, top] = [Math.floor(west / spacing), Math.floor(north / spacing)];
  const [width, height] = [Math.ceil(east / spacing) - left + 1, Math.ceil(south / spacing) - top + 1];
  return grow({ spacing, phaseX: 0, phaseY: 0, left, top, width, height }, 2);
}

/** The same samples, moved by so many world widths. A move by whole samples stays on the lattice. */
export function shifted(area: Area, east: number, south: number): Area {
  const axis = (phase: number, by: number): [samples: number, phase: number] => {
    const samples = Math.floor(by / area.spacing + 1e-7);
    const rest = by - samples * area.spacing;
    return [samples, Math.abs(rest) < area.spacing * 1e-7 ? phase : phase + rest];
  };
  const [[across, phaseX], [down, phaseY]] = [axis(area.phaseX, east), axis(area.phaseY, south)];
  return { ...area, phaseX, phaseY, left: area.left + across, top: area.top + down };
}

/** Cuts an area into near-equal pieces of at most the given size, row by row. */
export function split(area: Area, maxWidth: number, maxHeight: number): Area[] {
  const even = (length: number, most: number): number => Math.ceil(length / Math.ceil(length / most));
  const width = even(area.width, maxWidth);
  const height = even(area.height, maxHeight);
  const pieces: Area[] = [];
  for (let y = 0; y < area.height; y += height) {
    for (let x = 0; x < area.width; x += width) {
      pieces.push({
        ...area,
        left: area.left + x,
        top: area.top + y,
        width: Math.min(width, area.width - x),
        height: Math.min(height, area.height - y),
      });
    }
  }
  return pieces;
}

/** Copies the samples of `part`, which both rasters hold. */
export function copyArea(from: Raster, to: Raster, part: Area): void {
  const start = ({ area }: Raster): number => (part.top - area.top) * area.width + part.left - area.left;
  let source = start(from);
  let target = start(to);
  if (from.area.width === part.width && to.area.width === part.width) {
    to.data.set(from.data.subarray(source, source + part.width * part.height), target);
    return;
  }
  for (let row = 0; row < part.height; row++, source += from.area.width, target += to.area.width) {
    to.data.set(from.data.subarray(source, source + part.width), target);
  }
}
