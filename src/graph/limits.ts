export const LIMITS = {
  /** Samples a side, in one piece. */
  size: 8193,
  /** After subgraphs are expanded. */
  nodes: 2000,
  subgraphDepth: 16,
  /** Primitives, and levels of them. */
  expressionSize: 2000,
  expressionDepth: 200,
  /** Samples a side of an imported file. */
  raster: 16385,
  fileBytes: 256 * 1024 * 1024,
} as const;
