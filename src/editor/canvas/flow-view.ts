// React Flow's view of the document. Objects keep their identity until they change, so that React Flow neither
// renders nor measures the others again.
import type { Edge, Node } from '@xyflow/react';
import { FRAME, splitReference, type Nodes } from '../../graph/document.ts';
import { outputPort, type SignatureOf } from '../../graph/signature.ts';
import type { Socket } from '../state/actions.ts';
import { sizeOfNode } from '../state/geometry.ts';

const NO_DATA = {};

/** React Flow takes an empty handle id for none, and an unknown node's first output has no name. */
export function handleId(port: string): string {
  return `:${port}`;
}

export function socketOf(node: string, handle: string | null | undefined): Socket {
  return { node, port: handle?.slice(1) ?? '' };
}

export function flowNodes(nodes: Nodes, selection: readonly string[], before: readonly Node[]): Node[] {
  const earlier = new Map(before.map((node) => [node.id, node]));
  const chosen = new Set(selection);
  return Object.entries(nodes).map(([id, node]) => {
    const old = earlier.get(id);
    const selected = chosen.has(id);
    const [x, y] = node.position ?? [0, 0];
    const position = old?.dragging ? old.position : { x, y };
    const type = node.type === FRAME ? 'frame' : 'terrain';
    const [width, height] = type === 'frame' ? sizeOfNode(node) : [];
    const isSame =
      old?.type === type &&
      old.selected === selected &&
      old.position.x === position.x &&
      old.position.y === position.y;
    if (isSame && (old.resizing || (old.width === width && old.height === height))) return old;
    const frame = type === 'frame' && { width, height, zIndex: -1, dragHandle: '.frame-text' };
    return {
      ...(old?.type === type && old),
      id,
      type,
      data: NO_DATA,
      position,
      selected,
      ariaLabel: id,
      ...frame,
    };
  });
}

export function flowEdges(nodes: Nodes, signatureOf: SignatureOf, before: readonly Edge[]): Edge[] {
  const earlier = new Map(before.map((edge) => [edge.id, edge]));
  return Object.entries(nodes).flatMap(([target, { inputs = {} }]) =>
    Object.entries(inputs).map(([input, wire]): Edge => {
      const [source] = splitReference(wire);
      const signature = signatureOf(nodes[source]);
      const port = outputPort(wire, signature);
      const id = JSON.stringify([source, port, target, input]);
      const className = `type-${signature?.outputs[port].type ?? 'unknown'}`;
      const ariaLabel = `Wire from ${source} to ${input} of ${target}`;
      const old = earlier.get(id);
      return old?.className === className
        ? old
        : {
            id,
            source,
            sourceHandle: handleId(port),
            target,
            targetHandle: handleId(input),
            className,
            ariaLabel,
          };
    }),
  );
}
