// A material table: "Granite: colour #8d8580, base, depth 0.7 1 1, blend 0.3, next Shale -1, mix Basalt 0.4; Shale: …".
import {
  FLAGS,
  newMaterial,
  PAIRINGS,
  RANGES,
  SHARES,
  type Material,
} from '../../kernels/volume/materials.ts';
import { offer, quote, TerraloomError } from '../errors.ts';
import { printColour, readColour } from './colours.ts';
import { namedItems, numberIn, numbersIn, phraseOf, printNumber, remembering } from './lists.ts';

export const MOST_MATERIALS = 32;

function isAmong<Word extends string>(word: string, words: readonly Word[]): word is Word {
  return words.includes(word as Word);
}

/** An affinity is the same both ways. Where both materials state it, the lower counts. */
export const readMaterials = remembering((text): Material[] => {
  const given = namedItems(text, 'material', MOST_MATERIALS);
  const names = [...given.keys()];
  const table = names.map(newMaterial);
  for (const [index, material] of table.entries()) {
    for (const item of given.get(material.name) ?? []) {
      const [word, rest] = phraseOf(
        item,
        ['colour', ...FLAGS, ...RANGES, ...SHARES, ...PAIRINGS],
        material.name,
      );
      const what = `"${word}" of ${quote(material.name)}`;
      if (word === 'colour') material.colour = readColour(rest);
      else if (isAmong(word, FLAGS)) material[word] = true;
      else if (isAmong(word, SHARES)) material[word] = numberIn(rest, 0, 1, what);
      else if (isAmong(word, RANGES))
        material[word] = numbersIn(rest, 3, [0, 1], what).toSorted((a, b) => a - b);
      else {
        const [, name = rest, value] = /^(.*\S)\s+(\S+)$/.exec(rest) ?? [];
        const other = names.indexOf(name);
        if (other < 0)
          throw new TerraloomError(`${what}: there is no material ${quote(name)}. ${offer(name, names)}`);
        const affinity = numberIn(value, -1, 1, what);
        material[word][other] = table[other][word][index] = Math.min(
          affinity < 0 ? -1 : affinity,
          material[word][other] ?? 1,
        );
      }
    }
  }
  if (!table.some(({ base, vein, cave }) => base && !vein && !cave))
    throw new TerraloomError(
      'one material must be a "base", for the bottom layer, and neither a vein nor a cave.',
    );
  return table;
});

export function printMaterials(table: readonly Material[]): string {
  const print = (material: Material, index: number): string[] => [
    `colour ${printColour(material.colour)}`,
    ...FLAGS.filter((flag) => material[flag]),
    ...RANGES.map((range) => `${range} ${material[range].map(printNumber).join(' ')}`),
    ...SHARES.map((share) => `${share} ${printNumber(material[share])}`),
    ...PAIRINGS.flatMap((pairing) =>
      table.slice(0, index + 1).flatMap(({ name }, other) => {
        const affinity = material[pairing][other];
        return affinity === undefined ? [] : `${pairing} ${name} ${printNumber(affinity)}`;
      }),
    ),
  ];
  return table.map((material, index) => `${material.name}: ${print(material, index).join(', ')}`).join('; ');
}
