// The exact Euclidean distance transform of Felzenszwalb and Huttenlocher 2012, in linear time.
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';

const FAR = 1e20;

/** In cells, from each cell to the nearest that is a source. Where there is none, it is very large. */
export function* distancesTo(
  field: Float32Array,
  isSource: (value: number) => boolean,
): Coroutine<Float32Array> {
  const side = sideOf(field);
  const squares = field.map((value) => (isSource(value) ? 0 : FAR));
  const [line, starts, roots] = [new Float64Array(side), new Float64Array(side + 1), new Int32Array(side)];
  const transform = (first: number, stride: number): void => {
    let top = -1;
    for (let place = 0; place < side; place++) {
      line[place] = squares[first + place * stride];
      if (line[place] > FAR / 2) continue;
      let crossing = -Infinity;
      for (; top >= 0; top--) {
        const root = roots[top];
        crossing = (line[place] + place * place - line[root] - root * root) / (2 * (place - root));
        if (crossing > starts[top]) break;
      }
      roots[++top] = place;
      starts[top] = top === 0 ? -Infinity : crossing;
    }
    if (top < 0) return;
    for (let place = 0, piece = 0; place < side; place++) {
      while (piece < top && starts[piece + 1] < place) piece++;
      squares[first + place * stride] = (place - roots[piece]) * (place - roots[piece]) + line[roots[piece]];
    }
  };
  for (let index = 0; index < 2 * side; index++) {
    if (index < side) transform(index, side);
    else transform((index - side) * side, 1);
    if (index % 128 === 0) yield index / (2 * side);
  }
  return squares.map(Math.sqrt);
}
