// A strategy map's genome: "hills: x y height width width, …; bases: angle radius, …; resources: angle radius, …".
import { PARTS, type Genes } from '../../kernels/strategy/layout.ts';
import { TerraloomError } from '../errors.ts';
import { itemsOf, numberIn, remembering } from './lists.ts';

export const readGenome = remembering((text): Genes => {
  const parts = itemsOf(text, ';').map((part) => part.split(':'));
  return Object.entries(PARTS).flatMap(([name, [count, each]]) => {
    const items = itemsOf(parts.find(([label]) => label.trim() === name)?.[1] ?? '').map((item) =>
      item.split(/\s+/),
    );
    if (items.length !== count || items.some((item) => item.length !== each))
      throw new TerraloomError(
        `the genome needs "${name}:" and ${count} items of ${each} numbers each. Search for a map to get a whole one.`,
      );
    return items.flat().map((word) => numberIn(word, 0, 1, `each gene of the ${name}`));
  });
});

export function printGenome(genes: Genes): string {
  let next = 0;
  return Object.entries(PARTS)
    .map(
      ([name, [count, each]]) =>
        `${name}: ${Array.from({ length: count }, () => genes.slice(next, (next += each)).join(' ')).join(', ')}`,
    )
    .join('; ');
}
