// Shows the document with React Flow, and turns its gestures into our own edits.
import './canvas.css';
import {
  Background,
  ControlButton,
  Controls,
  MiniMap,
  ReactFlow,
  SelectionMode,
  useViewportStore,
  type Edge,
  type EdgeChangeset,
  type FinalConnectionState,
  type Node,
  type NodeChangeset,
  type ReactFlowProps,
} from '@xyflow/react';
import { LayoutGrid, PictureInPicture2 } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useState,
  type DragEvent,
  type MouseEvent as ReactMouseEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import type { Point } from '../../graph/document.ts';
import type { Socket } from '../state/actions.ts';
import { currentGraph, signaturesIn, useDocument } from '../state/document.ts';
import { offerNodes, shownNodes, useSession } from '../state/session.ts';
import { enter } from '../state/subgraphs.ts';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { CONNECTING, dropWire } from './connecting.ts';
import { carried, commit } from './dragging.ts';
import { flowEdges, flowNodes } from './flow-view.ts';
import { FrameNode } from './FrameNode.tsx';
import { FIT, NODE_DRAG_TYPE } from './placement.ts';
import { TerrainNode } from './TerrainNode.tsx';
import { useCanvas, useViewReports } from './use-canvas.ts';
import { cutAlong, light, wireThrough, wireUnder } from './wire-gestures.ts';

const SETTINGS: ReactFlowProps = {
  nodeTypes: { terrain: TerrainNode, frame: FrameNode },
  fitView: true,
  fitViewOptions: FIT,
  minZoom: 0.1,
  maxZoom: 2.5,
  connectionRadius: 28,
  zoomOnDoubleClick: false,
  selectionOnDrag: true,
  selectionMode: SelectionMode.Partial,
  panOnDrag: [1, 2],
  panActivationKeyCode: 'Alt',
  selectionKeyCode: null,
  multiSelectionKeyCode: ['Shift', 'Control', 'Meta'],
  deleteKeyCode: null,
  elevateNodesOnSelect: false,
  attributionPosition: 'bottom-right',
  onNodeDoubleClick: (_event, node) => enter(node.id),
  onNodeDrag: (_event, { id, position }, dragged) =>
    dragged.length === 1 && light(wireUnder(id, [position.x, position.y])?.edge),
  ...CONNECTING,
};

interface Flow {
  nodes: Node[];
  edges: Edge[];
}

function follow(before: Flow): Flow {
  const shown = shownNodes();
  const [nodes, edges] = [
    flowNodes(shown, useSession.getState().selection, before.nodes),
    flowEdges(shown, signaturesIn(currentGraph()), before.edges),
  ];
  const isSame = (now: object[], earlier: object[]): boolean =>
    now.length === earlier.length && now.every((item, index) => item === earlier[index]);
  return isSame(nodes, before.nodes) && isSame(edges, before.edges) ? before : { nodes, edges };
}

interface Props {
  /** `key` is the data of a drag from the palette, and `onWire` the end of a wire that it was dropped on. */
  onDropItem: (key: string, corner: Point, onWire?: Socket) => void;
}

function Scope({ onDropItem }: Props): ReactElement {
  const [flow, setFlow] = useState(() => follow({ nodes: [], edges: [] }));
  const [cut, setCut] = useState<Point[]>([]);
  const minimap = useSession((session) => session.minimap);
  const theme = useSession((session) => session.theme);
  const { under, tidy } = useCanvas();
  useEffect(() => {
    const stops = [useDocument, useSession].map((store) => store.subscribe(() => setFlow(follow)));
    return () => stops.forEach((stop) => stop());
  }, []);

  // One object for good: new handlers would have React Flow render every node again.
  const handlers = useMemo(
    () => ({
      onNodesChange(changes: NodeChangeset): void {
        const along = carried(changes);
        const moved = (node: Node): Node => {
          const [x, y] = along.get(node.id) ?? [];
          return x === undefined || y === undefined ? node : { ...node, position: { x, y } };
        };
        setFlow((before) => ({ ...before, nodes: changes.applyTo(before.nodes).map(moved) }));
        commit(changes, along);
      },
      onEdgesChange: (changes: EdgeChangeset): void =>
        setFlow((before) => ({ ...before, edges: changes.applyTo(before.edges) })),
      onConnectEnd: (event: MouseEvent | TouchEvent, state: FinalConnectionState): void =>
        dropWire(event, state, under),
      onPaneContextMenu(event: MouseEvent | ReactMouseEvent): void {
        event.preventDefault();
        if (!event.ctrlKey) offerNodes({ corner: under(event.clientX, event.clientY) });
      },
      onDragOver(event: DragEvent): void {
        if (event.dataTransfer.types.includes(NODE_DRAG_TYPE)) event.preventDefault();
      },
      onDrop({ dataTransfer, clientX, clientY }: DragEvent): void {
        const end = wireThrough(new DOMRect(clientX, clientY - 24, 0, 48), () => true)?.end;
        onDropItem(dataTransfer.getData(NODE_DRAG_TYPE), under(clientX, clientY), end);
      },
      onPointerDownCapture(event: PointerEvent): void {
        if (event.button !== 2 || !(event.ctrlKey || event.metaKey)) return;
        event.stopPropagation();
        cutAlong(event, setCut);
      },
    }),
    [under, onDropItem],
  );

  return (
    <ReactFlow {...SETTINGS} {...handlers} {...flow} forceColorMode={theme}>
      <Background gap={20} />
      <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" position="top-right">
        <ControlButton title="Tidy the layout (L)" aria-label="Tidy the layout" onClick={tidy}>
          <LayoutGrid className="outline" />
        </ControlButton>
        <ControlButton
          title="Minimap (Shift+M)"
          aria-label="Minimap"
          aria-pressed={minimap}
          onClick={() => useSession.setState({ minimap: !minimap })}
        >
          <PictureInPicture2 className="outline" />
        </ControlButton>
      </Controls>
      {minimap && (
        <MiniMap
          pannable
          zoomable
          position="bottom-left"
          style={{ width: 168, height: 96 }}
          nodeClassName={({ type }) => `of-${type}`}
        />
      )}
      {cut.length > 1 && (
        <svg className="knife">
          <polyline points={cut.join(' ')} />
        </svg>
      )}
      {flow.nodes.length < 2 && (
        <p className="canvas-hint">
          Click a noise or a landform on the left. Each node that you click next is wired on.
        </p>
      )}
    </ReactFlow>
  );
}

export function Canvas({ onDropItem }: Props): ReactElement {
  // Another document or subgraph starts afresh: nothing measured or selected carries over, and it is framed.
  const key = useSession(({ openings, trail }) => `${openings} ${trail.join('.')}`);
  const document = useDocument(({ present }) => present.key);
  const inSubgraph = useSession(({ trail }) => trail.length > 0);
  const isFar = useViewportStore(({ transform: [, , zoom] }) => zoom < 0.25);
  useViewReports();
  return (
    <section className="canvas" aria-label="Graph" data-far={isFar || undefined}>
      {inSubgraph && <Breadcrumbs />}
      <Scope key={`${document} ${key}`} onDropItem={onDropItem} />
    </section>
  );
}
