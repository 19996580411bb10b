import { FAMILIES } from '../../../nodes/families.ts';
import { registry } from '../../../nodes/index.ts';
import type { Point } from '../../graph/document.ts';
import { insertEntry } from '../library/actions.ts';
import { useLibrary, type Entry } from '../library/store.ts';
import { add } from '../state/actions.ts';

export interface Item {
  /** A node's type, or a library entry's key. */
  key: string;
  label: string;
  help: string;
  family: string;
  section: string;
  keywords: readonly string[];
}

/** In the palette's order. */
export const NODE_ITEMS: readonly Item[] = Object.entries(FAMILIES).flatMap(([family, { label: section }]) =>
  [...registry.values()]
    .filter((definition) => definition.family === family)
    .map(({ type, label, help, keywords = [] }) => ({
      key: type,
      label,
      help,
      family,
      section,
      keywords: [type, ...keywords],
    }))
    .toSorted((a, b) => a.label.localeCompare(b.label, 'en')),
);

export function itemOf({ key, name }: Entry): Item {
  return {
    key,
    label: name,
    help: `${name}. Rename or remove it in the breeder's Library tab.`,
    family: 'graph',
    section: 'Library',
    keywords: [],
  };
}

/** The items that match every word, those that match by name first. */
export function searchItems(items: readonly Item[], query: string): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const scored = items.map((item) => {
    const texts = [item.label, [...item.keywords, item.section].join(' '), item.help].map((text) =>
      text.toLowerCase(),
    );
    const ranks = words.map((word) =>
      texts[0].startsWith(word) ? 0 : texts.findIndex((text) => text.includes(word)) + 1 || Infinity,
    );
    return { item, rank: Math.max(0, ...ranks) };
  });
  return scored
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

export function addFromPalette(key: string, corner: Point): void {
  const entry = useLibrary.getState().entries.find((other) => other.key === key);
  if (entry) insertEntry(entry, corner);
  else add(key, corner);
}
