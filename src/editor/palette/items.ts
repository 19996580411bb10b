import { FAMILIES } from '../../../nodes/families.ts';
import { registry } from '../../../nodes/index.ts';
import { FRAME, INPUT, type Point } from '../../graph/document.ts';
import type { CanvasControls } from '../canvas/use-canvas.ts';
import { insertEntry } from '../library/actions.ts';
import { useLibrary, type Entry } from '../library/store.ts';
import { add, addNote, addToChain, type Socket } from '../state/actions.ts';
import { useSession } from '../state/session.ts';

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
const NODE_ITEMS: readonly Item[] = Object.entries(FAMILIES).flatMap(([family, { label: section }]) =>
  registry.newest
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

function itemOf({ key, name }: Entry): Item {
  return {
    key,
    label: name,
    help: `${name}. Rename or remove it in the breeder's Library tab.`,
    family: 'graph',
    section: 'Library',
    keywords: [],
  };
}

const NOTE: Item = {
  key: FRAME,
  label: 'Note or frame',
  help: 'Text on the canvas. Nodes that lie in it move with it.',
  family: 'graph',
  section: FAMILIES.graph.label,
  keywords: ['comment', 'sticky', 'backdrop'],
};

/** All that can be added here. */
export function usePaletteItems(): Item[] {
  const inSubgraph = useSession((session) => session.trail.length > 0);
  const library = useLibrary((state) => state.entries);
  return [...NODE_ITEMS.filter(({ key }) => inSubgraph || key !== INPUT), NOTE, ...library.map(itemOf)];
}

export function addFromPalette(key: string, corner: Point, onWire?: Socket): void {
  const entry = useLibrary.getState().entries.find((other) => other.key === key);
  if (entry) insertEntry(entry, corner);
  else if (key === FRAME) addNote(corner);
  else add(key, corner, onWire);
}

/** With no place chosen, a node goes on from the selected one. */
export function pickFromPalette(key: string, { freeSpot, keepInView }: CanvasControls): void {
  if (!registry.newestOf(key)) return addFromPalette(key, freeSpot());
  addToChain(key, freeSpot());
  keepInView(useSession.getState().selection);
}
