// Samples as callers get them, and as files are made of them.

export interface Heightmap {
  width: number;
  height: number;
  /** Row by row, the north row first. */
  data: Float32Array<ArrayBuffer>;
  /** For a colour or a tile map: red, green, blue and alpha. `data` then holds each colour as 0xRRGGBB, or each tile's number. */
  pixels?: Uint8ClampedArray<ArrayBuffer>;
}
