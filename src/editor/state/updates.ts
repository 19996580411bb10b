// Moving nodes to their newest version, which the editor calls updating.
import { registry } from '../../../nodes/index.ts';
import { own, type Graph } from '../../graph/document.ts';
import { fillDefaults } from '../../graph/read.ts';
import { outdatedNodes, upgradeNodes, type NodeAt } from '../../graph/upgrade.ts';
import { currentGraph, edit } from './document.ts';
import { notify } from './notices.ts';
import { currentScope, shownNodes } from './session.ts';

/** The nodes that have a newer version: among these on the canvas and inside them, or else in the whole graph. */
export function outdatedAmong(graph: Graph, ids?: readonly string[]): NodeAt[] {
  const chosen = ids?.filter((id) => own(shownNodes(graph), id)).map((id) => ({ scope: currentScope(), id }));
  return outdatedNodes(graph, registry, chosen);
}

export function countNodes(count: number): string {
  return count === 1 ? '1 node' : `${count} nodes`;
}

/** One undo step. With no ids, the whole graph. */
export function updateNodes(ids?: readonly string[]): void {
  const outdated = outdatedAmong(currentGraph(), ids);
  if (outdated.length === 0) return notify('info', 'There is no newer version to update to.');
  let losses: string[] = [];
  const recipe = (graph: Graph): void => {
    losses = upgradeNodes(graph, outdated, registry);
    fillDefaults(graph, registry);
  };
  if (!edit(recipe, { refusal: 'Nothing was updated.' })) return;
  const summary = `Updated ${countNodes(outdated.length)}. Undo brings back the terrain as it was.`;
  notify(losses.length > 0 ? 'warning' : 'info', [summary, ...losses].join(' '));
}
