// What a line of generations is bred from, and what its genomes stand for.
import { registry } from '../../../nodes/index.ts';
import type { Breeding } from '../../evolve/breeding/generation.ts';
import {
  describeChanges,
  graphRates,
  graphSpecies,
  type Stock,
} from '../../evolve/breeding/graph-species.ts';
import { programmeSpecies } from '../../evolve/breeding/programme-species.ts';
import { parseTree, titleOf } from '../../evolve/expression/parse.ts';
import { printExpression } from '../../evolve/expression/print.ts';
import { describeLandscape } from '../../evolve/landscape/describe.ts';
import { finishProgramme } from '../../evolve/landscape/finish.ts';
import type { Assets } from '../../evolve/landscape/genome.ts';
import type { LandscapeKind } from '../../evolve/landscape/kinds.ts';
import {
  LANDSCAPE_RATES,
  landscapeSpecies,
  type LandscapeOptions,
  type Part,
} from '../../evolve/landscape/species.ts';
import type { Graph, World } from '../../graph/document.ts';
import type { Scope } from '../../graph/edits.ts';
import { messageOf } from '../../graph/errors.ts';
import { readGraphText } from '../../graph/read.ts';
import { engine } from '../../workers/engine.ts';
import { PLAIN, REFINED, type PortraitSource } from '../preview/portraits.ts';
import { useDocument } from '../state/document.ts';
import { SETTINGS, type Settings } from './settings.ts';

interface Origin {
  /** Tells its pictures from those of other lineages. */
  id: string;
  scope?: Scope;
  /** The nodes of the user's graph that a winner replaces; none for a fresh start. */
  ids: string[];
}

export type Lineage = Origin &
  (
    | {
        kind: 'landscape';
        /** Of a fresh start from one kind. */
        only?: LandscapeKind;
        locks: Part[];
        assets: Assets;
        /** The place that it was evolved to be like, as a graph file. */
        reference?: { name: string; text: string };
      }
    | {
        kind: 'programme';
        grid: number;
        world: World;
        /** Whether it is shown, starred and sent with erosion and colour. */
        finish?: boolean;
      }
    | {
        kind: 'graph';
        text: string;
        locks: string[];
        /** Whether it came from the library, not the open graph. */ foreign: boolean;
      }
  );

export type GraphLineage = Lineage & { kind: 'graph' };
export type LandscapeLineage = Lineage & { kind: 'landscape' };

const stocks = new WeakMap<Lineage, Stock>();

export function stockOf(lineage: GraphLineage): Stock {
  const { text, scope, ids, locks } = lineage;
  const stock = stocks.get(lineage) ?? { graph: readGraphText(text, registry), scope, ids, locks };
  stocks.set(lineage, stock);
  return stock;
}

export function referenceOf({ reference }: LandscapeLineage): Graph {
  return readGraphText(reference?.text ?? '', registry);
}

/** The smaller the variation, the more alike two terrains may be and still both be shown. */
function toleranceAt(variation: number): number {
  return 0.04 + 0.25 * variation;
}

export function landscapeOptionsOf(
  { only, locks, assets }: LandscapeLineage,
  variation: number,
): LandscapeOptions {
  return { kind: only, locks, assets, variation };
}

export function breedingOf(
  lineage: Lineage,
  { variation, rates, primitives }: Settings = SETTINGS,
  signal?: AbortSignal,
): Pick<Breeding, 'species' | 'rates' | 'tolerance'> {
  if (lineage.kind === 'programme') return { species: programmeSpecies({ ...lineage, primitives }), rates };
  if (lineage.kind === 'landscape')
    return {
      species: landscapeSpecies(engine, landscapeOptionsOf(lineage, variation), signal),
      rates: LANDSCAPE_RATES,
      // With the shape locked, all offspring have the same large forms.
      tolerance: toleranceAt(lineage.locks.includes('shape') ? 0 : variation),
    };
  return {
    species: graphSpecies(stockOf(lineage), variation),
    rates: graphRates(variation),
    tolerance: toleranceAt(variation),
  };
}

export function isFinished(lineage: Lineage): boolean {
  return lineage.kind === 'programme' && Boolean(lineage.finish);
}

/** As it is shown, starred and sent. */
export function graphOf(lineage: Lineage, genome: string): Graph {
  const graph = breedingOf(lineage).species.graphOf(genome);
  return isFinished(lineage) ? finishProgramme(graph) : graph;
}

export function portraitSourceOf(lineage: Lineage, genome: string): Required<PortraitSource> {
  return {
    // A landscape's genome is its whole graph.
    key: lineage.kind === 'landscape' ? genome : `${lineage.id} ${isFinished(lineage)} ${genome}`,
    graph: () => graphOf(lineage, genome),
    qualities: lineage.kind === 'programme' && !lineage.finish ? [PLAIN] : REFINED,
  };
}

/** For the library, or a project. */
export function nameOf(lineage: Lineage, genome: string): string {
  if (lineage.kind === 'landscape') return describeLandscape(genome);
  return lineage.kind === 'programme'
    ? titleOf({ tree: parseTree(genome) })
    : `${(lineage.foreign && stockOf(lineage).graph.title) || useDocument.getState().present.name}, bred`;
}

/** One line on what it is made of; or, for a stored one that cannot be read, on why not. */
export function summaryOf(lineage: Lineage, genome: string): string {
  try {
    if (lineage.kind === 'landscape') return describeLandscape(genome);
    return lineage.kind === 'graph'
      ? describeChanges(stockOf(lineage), genome)
      : printExpression(parseTree(genome), { seeds: false });
  } catch (error) {
    return messageOf(error);
  }
}
