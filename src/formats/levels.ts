// Heights as the whole numbers that 16-bit formats hold.
import type { HeightRange } from './surface.ts';

/** The range becomes 0 to 65535. `outside` counts the samples that were clipped. */
export function quantise(
  data: Float32Array,
  [min, max]: HeightRange,
): { levels: Uint16Array<ArrayBuffer>; outside: number } {
  const levels = new Uint16Array(data.length);
  const scale = max > min ? 65535 / (max - min) : 0;
  let outside = 0;
  for (let index = 0; index < data.length; index++) {
    const level = Math.floor((data[index] - min) * scale + 0.5);
    if (level < 0 || level > 65535) outside++;
    levels[index] = level < 0 ? 0 : level > 65535 ? 65535 : level;
  }
  return { levels, outside };
}
