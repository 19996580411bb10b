import { distance } from 'fastest-levenshtein';

export interface Searchable {
  label: string;
  /** Synonyms. */
  keywords?: readonly string[];
  section?: string;
  help?: string;
}

function wordsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** Whether the letters come in this order, starting at a word: "rvr" for "river erosion". */
function abbreviates(word: string, text: string): boolean {
  let at = wordsOf(text).some((other) => other[0] === word[0]) ? 0 : -1;
  for (const letter of word) if (at >= 0) at = text.indexOf(letter, at) + 1 || -1;
  return at >= 0;
}

/** Lower is better: the name before its synonyms, those before slips of the finger, and the help last. */
function rankOf(word: string, { label, keywords = [], section = '', help = '' }: Searchable): number {
  const [name, others] = [label.toLowerCase(), keywords.join(' ').toLowerCase()];
  const slips = word.length < 4 ? 0 : word.length < 8 ? 1 : 2;
  const sorted = (text: string): string => [...text].toSorted().join('');
  const isNear = (other: string): boolean =>
    slips > 0 &&
    [other, other.slice(0, word.length)].some(
      (part) =>
        distance(word, part) <= slips || (sorted(word) === sorted(part) && distance(word, part) === 2),
    );
  const tests = [
    () => name === word,
    () => name.startsWith(word),
    () => wordsOf(name).some((other) => other.startsWith(word)),
    () => wordsOf(others).some((other) => other.startsWith(word)),
    () => `${name} ${others} ${section.toLowerCase()}`.includes(word),
    () => wordsOf(name).some(isNear),
    () => abbreviates(word, name),
    () => wordsOf(others).some(isNear),
    () => help.toLowerCase().includes(word),
  ];
  return tests.findIndex((test) => test()) + 1 || Infinity;
}

/** The items that match every word, the best first. */
export function searchItems<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const words = wordsOf(query);
  return items
    .map((item) => ({
      item,
      rank:
        words.join(' ') === wordsOf(item.label).join(' ')
          ? 0
          : words.reduce((sum, word) => sum + rankOf(word, item), 0),
    }))
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
