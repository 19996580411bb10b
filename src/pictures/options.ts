// What the callers of a lit picture pass. Its types reach no package that is only bundled.
import type { RenderOptions } from '../engine/options.ts';

export interface ShadeOptions extends RenderOptions {
  perspective?: boolean;
  /** For a perspective: a black sky and no haze. */
  airless?: boolean;
}
