/** A place of interest, in world widths. */
export interface Marker {
  kind: string;
  x: number;
  y: number;
  /** Whose it is, counted from 1. */
  player?: number;
}
