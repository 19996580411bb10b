// Numbers in text formats.
import { joinBytes, type Bytes } from './bytes.ts';
import type { Surface } from './surface.ts';

/** A line a row, each value with the digits that float32 holds. */
export function textRows({ width, height, data }: Surface): Bytes[] {
  return Array.from({ length: height }, (_, row) =>
    joinBytes([`${Array.from(data.subarray(row * width, (row + 1) * width), shortFloat).join(' ')}\n`]),
  );
}

export function shortFloat(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}
