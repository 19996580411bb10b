// The terrains from outside the breeder that landscapes can be bred from.
import type { Graph } from '../../graph/document.ts';
import { landscapeOf } from '../../evolve/landscape/from-graph.ts';
import { messageOf } from '../../graph/errors.ts';
import { PICTURED_EXAMPLES } from '../gallery/entries.ts';
import { graphIn, useLibrary } from '../library/store.ts';
import { REFINED, type PortraitSource } from '../preview/portraits.ts';
import { readForEditing } from '../projects/opening.ts';
import { useDocument } from '../state/document.ts';
import { pickedGenomes } from './growth.ts';
import { graphOf, nameOf, portraitSourceOf } from './lineage.ts';
import { currentLineage, newId } from './store.ts';

export interface Parent {
  key: string;
  name: string;
  /** Where it comes from. */
  origin: 'Picked' | 'Open graph' | 'Library' | 'Gallery';
  graph: () => Graph;
  /** Of a landscape on show, which needs no converting. */
  genome?: string;
  /** An address, or what to paint. */
  picture: string | PortraitSource;
  /** Why it cannot be a parent. */
  problem?: string;
}

function checked(parent: Parent): Parent {
  try {
    landscapeOf(parent.graph());
    return parent;
  } catch (error) {
    return { ...parent, problem: messageOf(error) };
  }
}

function painted(key: string, name: string, origin: Parent['origin'], graph: () => Graph): Parent {
  return { key, name, origin, graph, picture: { key, graph, qualities: REFINED.slice(0, 2) } };
}

/** The picks on show come first. Examples that are no terrain, such as dungeons, are left out. */
export function possibleParents(): Parent[] {
  const lineage = currentLineage();
  const { name, graph } = useDocument.getState().present;
  const picks = pickedGenomes().flatMap((genome): Parent[] =>
    lineage
      ? [
          {
            key: genome,
            name: nameOf(lineage, genome),
            origin: 'Picked',
            graph: () => graphOf(lineage, genome),
            genome: lineage.kind === 'landscape' ? genome : undefined,
            picture: portraitSourceOf(lineage, genome),
          },
        ]
      : [],
  );
  const library = useLibrary
    .getState()
    .entries.map((entry) => painted(entry.key, entry.name, 'Library', () => graphIn(entry)));
  const gallery = PICTURED_EXAMPLES.filter(({ isDungeon }) => !isDungeon).map(({ title, text, picture }) =>
    checked({ key: picture, name: title, origin: 'Gallery', graph: () => readForEditing(text), picture }),
  );
  return [
    ...[...picks, painted(newId(), name, 'Open graph', () => graph)].map(checked),
    ...gallery.filter(({ problem }) => !problem),
    ...library.toReversed().map(checked),
  ];
}
