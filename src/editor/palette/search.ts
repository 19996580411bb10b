import { FAMILIES } from '../../../nodes/families.ts';
import type { NodeDefinition } from '../../graph/definition.ts';

/** The nodes that match every word, those that match by name first. */
export function searchNodes(definitions: readonly NodeDefinition[], query: string): NodeDefinition[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const scored = definitions.map((definition) => {
    const { label, type, keywords = [], family, help } = definition;
    const texts = [label, [type, ...keywords, FAMILIES[family].label].join(' '), help].map((text) =>
      text.toLowerCase(),
    );
    const ranks = words.map((word) =>
      texts[0].startsWith(word) ? 0 : texts.findIndex((text) => text.includes(word)) + 1 || Infinity,
    );
    return { definition, rank: Math.max(0, ...ranks) };
  });
  return scored
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ definition }) => definition);
}
