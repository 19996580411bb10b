// The part of the world that is evaluated again when the view is zoomed in.
import { clamp } from '../../kernels/math/scalar.ts';
import { WHOLE_WORLD, type Region } from '../../kernels/sampling/area.ts';
import { bilinear } from '../../kernels/sampling/grid.ts';
import { view, type Pictures } from '../preview/store.ts';
import { useSession } from '../state/session.ts';

const SMALLEST = 1 / 512;

/** Undefined for the whole world. Sizes and places go in steps, so that a small move of the camera asks for nothing new. */
export function regionAround(x: number, y: number, across: number): Region | undefined {
  const power = 2 ** Math.ceil(Math.log2(Math.max(1.1 * across, SMALLEST)));
  const size = 0.75 * power >= 1.1 * across ? 0.75 * power : power;
  const start = (middle: number): number =>
    clamp(Math.round((middle - size / 2) / (size / 16)) * (size / 16), 0, 1 - size);
  return size < 1 ? { x: start(x), y: start(y), size } : undefined;
}

/** Asks for detail around a point. */
export function focusOn(x: number, y: number, across: number): void {
  const focus = regionAround(x, y, across);
  if (JSON.stringify(focus) !== JSON.stringify(useSession.getState().focus)) useSession.setState({ focus });
}

/** The height at a place, from the finest picture that holds it. */
export function heightAt(x: number, y: number, pictures: Pictures = view): number | undefined {
  for (const shown of [
    pictures.detail,
    pictures.relief && { relief: pictures.relief, region: WHOLE_WORLD },
  ]) {
    if (!shown) continue;
    const {
      relief: { heights, side },
      region,
    } = shown;
    const [across, down] = [(x - region.x) / region.size, (y - region.y) / region.size];
    if (Math.min(across, down) >= 0 && Math.max(across, down) <= 1)
      return bilinear(heights, side, across * (side - 1), down * (side - 1));
  }
  return undefined;
}
