// Shows the document with React Flow, and turns its gestures into our own edits.
import './canvas.css';
import {
  Background,
  Controls,
  ReactFlow,
  type Connection,
  type Edge,
  type EdgeChangeset,
  type Node,
  type NodeChangeset,
  type ReactFlowProps,
} from '@xyflow/react';
import { useEffect, useState, type DragEvent, type ReactElement } from 'react';
import type { Point } from '../../graph/document.ts';
import { addFromPalette } from '../palette/items.ts';
import { move, remove, wire, type Socket } from '../state/actions.ts';
import { currentGraph, shapesIn, useDocument } from '../state/document.ts';
import { select, shownNodes, useSession } from '../state/session.ts';
import { enter } from '../state/subgraphs.ts';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { flowEdges, flowNodes, socketOf } from './flow-view.ts';
import { NODE_DRAG_TYPE, usePlacement } from './placement.ts';
import { TerrainNode } from './TerrainNode.tsx';

const FIT = { padding: 24, maxZoom: 1 };

function inputOf({ target, targetHandle }: Edge | Connection): Socket {
  return socketOf(target, targetHandle);
}

function connect(connection: Connection, replaced?: Edge): void {
  wire(
    socketOf(connection.source, connection.sourceHandle),
    inputOf(connection),
    replaced && inputOf(replaced),
  );
}

const SETTINGS: ReactFlowProps = {
  nodeTypes: { terrain: TerrainNode },
  fitView: true,
  fitViewOptions: FIT,
  minZoom: 0.1,
  maxZoom: 2.5,
  connectionRadius: 28,
  zoomOnDoubleClick: false,
  deleteKeyCode: ['Delete', 'Backspace'],
  forceColorMode: 'dark',
  attributionPosition: 'bottom-right',
  onNodeDoubleClick: (_event, node) => enter(node.id),
  onConnect: (connection) => connect(connection),
  onReconnect: (edge, connection) => connect(connection, edge),
  // A wire that is let go over nothing is cut.
  onReconnectEnd: (_event, edge, _side, { toHandle }) => toHandle || remove([], [inputOf(edge)]),
  onDelete: ({ nodes, edges }) =>
    remove(
      nodes.map((node) => node.id),
      edges.map(inputOf),
    ),
};

interface Flow {
  nodes: Node[];
  edges: Edge[];
}

function follow(before: Flow): Flow {
  const nodes = shownNodes();
  return {
    nodes: flowNodes(nodes, useSession.getState().selection, before.nodes),
    edges: flowEdges(nodes, shapesIn(currentGraph()), before.edges),
  };
}

/** A drag becomes an edit when it ends. */
function commit(changes: NodeChangeset): void {
  const before = useSession.getState().selection;
  const selection = new Set(before);
  const positions = new Map<string, Point>();
  for (const change of changes) {
    if (change.type === 'select') selection[change.selected ? 'add' : 'delete'](change.id);
    if (change.type === 'position' && change.position && !change.dragging) {
      positions.set(change.id, [Math.round(change.position.x), Math.round(change.position.y)]);
    }
  }
  if (positions.size > 0) move(positions);
  if (selection.size !== before.length || before.some((id) => !selection.has(id))) select([...selection]);
}

function Scope(): ReactElement {
  const [flow, setFlow] = useState(() => follow({ nodes: [], edges: [] }));
  const { under } = usePlacement();
  useEffect(() => {
    const stops = [useDocument, useSession].map((store) => store.subscribe(() => setFlow(follow)));
    return () => stops.forEach((stop) => stop());
  }, []);

  const onNodesChange = (changes: NodeChangeset): void => {
    setFlow((before) => ({ ...before, nodes: changes.applyTo(before.nodes) }));
    commit(changes);
  };
  const onEdgesChange = (changes: EdgeChangeset): void =>
    setFlow((before) => ({ ...before, edges: changes.applyTo(before.edges) }));
  const onDragOver = (event: DragEvent): void => {
    if (event.dataTransfer.types.includes(NODE_DRAG_TYPE)) event.preventDefault();
  };
  const onDrop = (event: DragEvent): void =>
    addFromPalette(event.dataTransfer.getData(NODE_DRAG_TYPE), under(event.clientX, event.clientY));

  return (
    <ReactFlow
      {...SETTINGS}
      {...flow}
      onNodesChange={onNodesChange}
      onEdgesChange={onEdgesChange}
      onDragOver={onDragOver}
      onDrop={onDrop}
    >
      <Background gap={20} />
      <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" position="top-right" />
      {flow.nodes.length < 2 && (
        <p className="canvas-hint">Drag a noise in from the left, then drag from its port to the output.</p>
      )}
    </ReactFlow>
  );
}

export function Canvas(): ReactElement {
  // Another document or subgraph starts afresh: nothing measured or selected carries over, and it is framed.
  const key = useSession(({ openings, trail }) => `${openings} ${trail.join('.')}`);
  const inSubgraph = useSession(({ trail }) => trail.length > 0);
  return (
    <section className="canvas" aria-label="Graph">
      {inSubgraph && <Breadcrumbs />}
      <Scope key={key} />
    </section>
  );
}
