// Brush strokes: "tool radius strength softness: x y, x y, …", parted by semicolons.
import { TOOLS, type Stroke } from '../../kernels/geometry/strokes.ts';
import { offer, quote, TerraloomError } from '../errors.ts';
import { itemsOf, numberIn, printNumber, printPoints, readPoints, remembering } from './lists.ts';

function readStroke(text: string, index: number): Stroke {
  const name = `stroke ${index + 1}`;
  const [brush, ...rest] = text.split(':');
  const [word, radius, strength, softness] = brush.trim().split(/\s+/);
  const tool = TOOLS.find((known) => known === word.toLowerCase());
  if (!tool)
    throw new TerraloomError(`${name} starts with ${quote(word)}, which is no tool. ${offer(word, TOOLS)}`);
  const points = readPoints(rest.join(':'));
  if (points.length === 0)
    throw new TerraloomError(`${name} has no points. Write it as "raise 0.1 0.3 1: 0.4 0.5, 0.6 0.5".`);
  return {
    tool,
    radius: numberIn(radius, 0.0001, 10, `the radius of ${name}`),
    strength: numberIn(strength, -1000, 1000, `the strength of ${name}`),
    softness: numberIn(softness, 0, 1, `the softness of ${name}`),
    points,
  };
}

export const readStrokes = remembering((text) => itemsOf(text, ';').map(readStroke));

export function printStrokes(strokes: readonly Stroke[]): string {
  return strokes
    .map(
      ({ tool, radius, strength, softness, points }) =>
        `${tool} ${[radius, strength, softness].map(printNumber).join(' ')}: ${printPoints(points)}`,
    )
    .join('; ');
}
