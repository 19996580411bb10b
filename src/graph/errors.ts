import { distance } from 'fastest-levenshtein';

/** A fault in what the user gave us. Its message names the cause and its place, and is fit to show as it is. */
export class TerraloomError extends Error {
  override name = 'TerraloomError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A user's value, cut short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function sortLetters(word: string): string {
  return word.split('').toSorted().join('');
}

/** The name that `word` is a misspelling of, if any. */
export function closestName(word: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = word.length > 4 ? 3 : 2;
  for (const name of names) {
    const [typed, meant] = [word.slice(0, 200).toLowerCase(), name.toLowerCase()];
    // Two letters the wrong way round are one slip, though two edits.
    const edits =
      distance(typed, meant) - Number(typed !== meant && sortLetters(typed) === sortLetters(meant));
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

/** A sentence that offers the nearest name, or else lists them all. */
export function offer(word: string, names: readonly string[]): string {
  const closest = closestName(word, names);
  if (closest !== undefined) return `Did you mean ${quote(closest)}?`;
  if (names.length === 0) return 'There are none.';
  return `Choose from: ${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : '.'}`;
}
