// What the user can do with subgraphs.
import { registry } from '../../../nodes/index.ts';
import { programmeAt } from '../../evolve/expression/from-graph.ts';
import { printFile } from '../../evolve/expression/print.ts';
import { own, SUBGRAPH } from '../../graph/document.ts';
import { groupNodes, ungroupNode } from '../../graph/group.ts';
import { writeClipboard } from '../storage/clipboard.ts';
import { editAndSelect } from './actions.ts';
import { currentGraph } from './document.ts';
import { notify, notifyFailure } from './notices.ts';
import { currentScope, pathOf, shownNodes, useSession } from './session.ts';

export function group(): void {
  const { selection } = useSession.getState();
  editAndSelect((graph) => [groupNodes(graph, currentScope(), selection, registry)], 'Nothing was grouped.');
}

export function ungroup(): void {
  const ids = useSession.getState().selection.filter((id) => shownNodes()[id].type === SUBGRAPH);
  if (ids.length > 0)
    editAndSelect(
      (graph) => ids.flatMap((id) => ungroupNode(graph, currentScope(), id, registry)),
      'Nothing was ungrouped.',
    );
}

export function enter(id: string): void {
  if (own(shownNodes(), id)?.type === SUBGRAPH)
    useSession.setState(({ trail }) => ({ trail: [...trail, id], selection: [] }));
}

/** Goes out to where the trail is this long, and selects the node that was left. */
export function leaveTo(depth: number): void {
  const { trail } = useSession.getState();
  if (depth >= 0 && depth < trail.length)
    useSession.setState({ trail: trail.slice(0, depth), selection: [trail[depth]] });
}

export async function copyText(make: () => string, what = 'expression'): Promise<void> {
  try {
    await writeClipboard(make());
    notify('info', `Copied the ${what}.`);
  } catch (error) {
    notifyFailure('Nothing was copied.', error);
  }
}

export function copyExpression(id: string): Promise<void> {
  return copyText(() => printFile([programmeAt(currentGraph(), pathOf(id))]));
}
