// What the callers of a lit picture pass. Its types reach no package that is only bundled.
import type { Sides } from '../engine/frame.ts';
import type { RenderOptions } from '../engine/options.ts';

export interface ShadeOptions<Size extends Sides = number> extends RenderOptions<Size> {
  perspective?: boolean;
  /** For a perspective: a black sky and no haze. */
  airless?: boolean;
}
