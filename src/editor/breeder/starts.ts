// The ways into the breeder: afresh, or from an expression, the selected nodes or other terrains.
import { registry } from '../../../nodes/index.ts';
import { genomeOf } from '../../evolve/breeding/graph-species.ts';
import { programmeAt, type Programme } from '../../evolve/expression/from-graph.ts';
import { printExpression } from '../../evolve/expression/print.ts';
import { RAW_OUTPUT } from '../../evolve/expression/to-graph.ts';
import type { Tree } from '../../evolve/expression/tree.ts';
import { landscapeOf } from '../../evolve/landscape/from-graph.ts';
import { DEFAULT_OUTPUT, OUTPUT, SUBGRAPH, type Graph } from '../../graph/document.ts';
import { nodesAt, type Scope } from '../../graph/edits.ts';
import { TerraloomError } from '../../graph/errors.ts';
import { signaturesOf } from '../../graph/signature.ts';
import { writeGraph } from '../../graph/write.ts';
import { graphIn, type Entry } from '../library/store.ts';
import { currentGraph } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { currentScope, useSession } from '../state/session.ts';
import { showGeneration } from './choices.ts';
import { breed, stop } from './growth.ts';
import { isFinished, type LandscapeLineage, type Lineage } from './lineage.ts';
import type { Parent } from './parents.ts';
import { currentGeneration, currentLineage, newId, showView, useBreeder } from './store.ts';

function begin(lineage: Lineage, parents: string[]): void {
  useSession.setState({ dialog: 'breeder' });
  void breed(lineage, parents);
}

function programmeLineage(grid: number, scope?: Scope, ids: string[] = []): Lineage & { kind: 'programme' } {
  return { id: newId(), kind: 'programme', grid, world: currentGraph().world, scope, ids };
}

export function landscapeLineage(): LandscapeLineage {
  return { id: newId(), kind: 'landscape', ids: [], locks: [], assets: {} };
}

/** What a fresh start can be of. */
export type FreshSpecies = 'landscape' | 'programme';

/** By default, of programmes if those are on show, and else of landscapes. */
export function startAfresh(species?: FreshSpecies): void {
  const { grid, kind } = useBreeder.getState();
  const shown = currentLineage();
  const finish = shown && isFinished(shown);
  if ((species ?? shown?.kind) === 'programme') begin({ ...programmeLineage(grid), finish }, []);
  else begin({ ...landscapeLineage(), only: kind === 'all' ? undefined : kind }, []);
}

/** Goes back to its latest generation, or starts it. */
export function showSpecies(species: FreshSpecies): void {
  const { lineages, generations } = useBreeder.getState();
  if (currentLineage()?.kind === species) return showView('population');
  const latest = generations.findLastIndex(({ lineage }) => lineages[lineage].kind === species);
  if (latest < 0) return startAfresh(species);
  stop();
  showGeneration(latest);
}

/** With a pick from the generation on show, the offspring descend from that in the family tree. */
export function startFromParents(parents: readonly Pick<Parent, 'graph' | 'genome' | 'origin'>[]): void {
  try {
    const founders = parents.map(({ graph }) => landscapeOf(graph()));
    const genomes = founders.map(({ genome }, index) => parents[index].genome ?? genome);
    const assets = Object.fromEntries(founders.flatMap((founder) => Object.entries(founder.assets)));
    void breed(
      { ...landscapeLineage(), assets },
      [...new Set(genomes)],
      parents.some(({ origin }) => origin === 'Picked'),
    );
  } catch (error) {
    notifyFailure('No generation was bred.', error);
  }
}

export function resume(): void {
  if (!currentGeneration()) return startAfresh();
  showView('population');
  useSession.setState({ dialog: 'breeder' });
}

export function startFromProgramme(tree: Tree, grid: number): void {
  begin(programmeLineage(grid), [printExpression(tree)]);
}

/** A subgraph node is a programme if a bred one could take its place: no inputs, and a scaled expression as its result. */
function asProgramme(
  graph: Graph,
  scope: Scope,
  trail: readonly string[],
  ids: readonly string[],
): Programme | undefined {
  const node = nodesAt(graph, scope)[ids[0]];
  const signature = ids.length === 1 && node.type === SUBGRAPH && signaturesOf(graph, registry)(node);
  const isPlain =
    signature &&
    !node.inputs &&
    Object.keys(signature.outputs).every((port) => port === DEFAULT_OUTPUT || port === RAW_OUTPUT);
  try {
    const programme = isPlain ? programmeAt(graph, [...trail, ids[0]].join('.')) : undefined;
    return programme?.scaled ? programme : undefined;
  } catch (error) {
    if (error instanceof TerraloomError) return undefined;
    throw error;
  }
}

/** `replaces` says whether these are nodes of the open graph, which a winner can be written back to. */
function breedNodes(
  graph: Graph,
  scope: Scope,
  trail: readonly string[],
  ids: string[],
  replaces: boolean,
): void {
  const programme = asProgramme(graph, scope, trail, ids);
  if (programme)
    return begin(programmeLineage(programme.grid, scope, replaces ? ids : []), [
      printExpression(programme.tree),
    ]);
  const lineage: Lineage = {
    id: newId(),
    kind: 'graph',
    text: writeGraph(graph, registry),
    scope,
    ids,
    locks: [],
    foreign: !replaces,
  };
  begin(lineage, [genomeOf({ graph, scope, ids, locks: [] })]);
}

export function startFromSelection(): void {
  const { trail, selection } = useSession.getState();
  breedNodes(currentGraph(), currentScope(), trail, [...selection], true);
}

function isLandscape(graph: Graph): boolean {
  try {
    return Boolean(landscapeOf(graph));
  } catch (error) {
    if (error instanceof TerraloomError) return false;
    throw error;
  }
}

/** A programme is bred as one, and any other terrain as a landscape. Of the rest, the nodes are bred. */
export function breedFromLibrary(entry: Entry): void {
  try {
    const graph = graphIn(entry);
    const ids = Object.keys(graph.nodes).filter((id) => graph.nodes[id].type !== OUTPUT);
    if (!asProgramme(graph, undefined, [], ids) && isLandscape(graph))
      startFromParents([{ graph: () => graph, origin: 'Library' }]);
    else breedNodes(graph, undefined, [], ids, false);
  } catch (error) {
    notifyFailure(`${entry.name} could not be opened.`, error);
  }
}
