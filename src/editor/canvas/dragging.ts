// Dragging and selecting nodes.
import type { NodeChangeset } from '@xyflow/react';
import { FRAME, own, type Point } from '../../graph/document.ts';
import { move } from '../state/actions.ts';
import { membersOf } from '../state/geometry.ts';
import { select, shownNodes, useSession } from '../state/session.ts';
import { light, wireUnder } from './wire-gestures.ts';

/** Where the nodes in dragged frames go: as far as their frame has. */
export function carried(changes: NodeChangeset): Map<string, Point> {
  const [nodes, positions] = [shownNodes(), new Map<string, Point>()];
  for (const change of changes) {
    if (change.type !== 'position' || !change.position || own(nodes, change.id)?.type !== FRAME) continue;
    const [left, top] = nodes[change.id].position ?? [0, 0];
    for (const id of membersOf(nodes, change.id)) {
      const [x, y] = nodes[id].position ?? [0, 0];
      positions.set(id, [Math.round(x + change.position.x - left), Math.round(y + change.position.y - top)]);
    }
  }
  return positions;
}

/** A drag becomes an edit when it ends. */
export function commit(changes: NodeChangeset, along: Map<string, Point>): void {
  const before = useSession.getState().selection;
  const selection = new Set(before);
  const positions = new Map<string, Point>();
  for (const change of changes) {
    if (change.type === 'select') selection[change.selected ? 'add' : 'delete'](change.id);
    if (change.type === 'position' && change.position && !change.dragging)
      positions.set(change.id, [Math.round(change.position.x), Math.round(change.position.y)]);
  }
  if (positions.size > 0) {
    const [[first, position]] = positions;
    const dropped =
      positions.size === 1 && document.querySelector('[data-lit]')
        ? wireUnder(first, position)?.end
        : undefined;
    light(undefined);
    move(new Map([...along, ...positions]), dropped && [first, dropped]);
  }
  if (selection.size !== before.length || before.some((id) => !selection.has(id))) select([...selection]);
}
