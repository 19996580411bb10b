// What the rest of the editor can ask of the canvas, and what the canvas tells it.
import { useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { useEffect, useMemo } from 'react';
import { sourcesOf, type Point } from '../../graph/document.ts';
import type { Socket } from '../state/actions.ts';
import { isInView, useCanvasView } from '../state/canvas-view.ts';
import { shownNodes } from '../state/session.ts';
import { socketOf } from './flow-view.ts';
import { FIT, usePlacement, type Placement } from './placement.ts';
import { nodeElement } from './wire-gestures.ts';

export interface CanvasControls extends Placement {
  /** The corner for a new node under the pointer, if that is over empty canvas. */
  pointed: () => Point | undefined;
  /** That, or else a free place, which is brought into view. */
  spot: () => Point;
  /** Of all nodes, if none is named. */
  fit: (ids: readonly string[]) => void;
  /** Brings a node into view, and gives it the focus. */
  reveal: (id: string) => void;
  /** Moves the view if it must, to hold these nodes and their neighbours. */
  keepInView: (ids: readonly string[]) => void;
  /** Lays the graph out, and shows it whole. */
  tidy: () => Promise<void>;
  chosenWires: () => Socket[];
}

export function useCanvas(): CanvasControls {
  const [flow, { under, freeSpot }] = [useReactFlow(), usePlacement()];
  return useMemo(() => {
    const pointed = (): Point | undefined => {
      const { pointer } = useCanvasView.getState();
      // A second node at the same place would hide the first, which the pointer is then over.
      return pointer && document.elementFromPoint(...pointer)?.matches('.react-flow__pane')
        ? under(...pointer)
        : undefined;
    };
    const fit = (ids: readonly string[]): void =>
      void flow.fitView({ ...FIT, nodes: ids.length > 0 ? ids.map((id) => ({ id })) : undefined });
    return {
      under,
      freeSpot,
      pointed,
      spot: () => pointed() ?? freeSpot(),
      fit,
      reveal(id) {
        if (!isInView(id)) fit([id]);
        setTimeout(() => nodeElement(id)?.focus({ preventScroll: true }));
      },
      keepInView(ids) {
        const nodes = shownNodes();
        const readers = Object.keys(nodes).filter((id) =>
          sourcesOf(nodes[id]).some((source) => ids.includes(source)),
        );
        const near = [...ids, ...readers, ...ids.flatMap((id) => sourcesOf(nodes[id]))];
        if (near.every((id) => isInView(id, true))) return;
        // A small graph is shown whole. React Flow has yet to hear of the new nodes.
        setTimeout(() => fit(Object.keys(nodes).length < 12 ? [] : near));
      },
      async tidy() {
        (await import('./tidy.ts')).tidy();
        setTimeout(() => fit([]));
      },
      chosenWires: () =>
        flow
          .getEdges()
          .flatMap(({ selected, target, targetHandle }) => (selected ? socketOf(target, targetHandle) : [])),
    };
  }, [flow, under, freeSpot]);
}

/** Keeps `useCanvasView` up to date. */
export function useViewReports(): void {
  const store = useReactFlowStoreApi();
  useEffect(() => {
    const report = (): void => {
      const { width, height, transform } = store.viewportStore.getState();
      const [x, y, zoom] = transform;
      useCanvasView.setState({
        bounds: { left: -x / zoom, top: -y / zoom, right: (width - x) / zoom, bottom: (height - y) / zoom },
      });
    };
    const follow = ({ clientX, clientY }: PointerEvent): void =>
      useCanvasView.setState({ pointer: [clientX, clientY] });
    report();
    const unsubscribe = store.viewportStore.subscribe(report);
    document.addEventListener('pointermove', follow);
    return () => {
      unsubscribe();
      document.removeEventListener('pointermove', follow);
    };
  }, [store]);
}
