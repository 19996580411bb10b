// Heights with their place in the world, as files are made of them.
import type { Picture } from '../kernels/colour/rgb.ts';
import type { Heightmap } from '../kernels/sampling/heightmap.ts';
import type { Georeference } from './read/geo/georeference.ts';

/** A heightmap with its place in the world. */
export interface Surface extends Heightmap {
  /** Metres: from one sample to the next, and from the world's north-west corner to the first. */
  spacing: [east: number, south: number];
  origin: [east: number, south: number];
  /** Metres from value 0 to value 1. */
  metres: number;
  /** Where its samples lie on their planet, if they come from a map that said. */
  georeference?: Georeference;
  /** For a mesh, on the same samples. */
  texture?: Picture;
}

export type HeightRange = readonly [min: number, max: number];

/** In place. */
export function flipRows(data: Float32Array | Uint8ClampedArray, rowLength: number): void {
  for (
    let north = 0, south = data.length - rowLength;
    north < south;
    north += rowLength, south -= rowLength
  ) {
    const row = data.slice(north, north + rowLength);
    data.copyWithin(north, south, south + rowLength).set(row, south);
  }
}
