// What the rest of the editor can ask of the canvas. The canvas fills it in once it is on the page.
import type { Point } from '../../graph/document.ts';
import type { Socket } from '../state/actions.ts';

export interface CanvasHandle {
  /** The corner for a new node under the pointer, if that is over empty canvas. */
  pointed(): Point | undefined;
  /** That, or else a free place, which is brought into view. */
  spot(): Point;
  /** Of all nodes, if none is named. */
  fit(ids: readonly string[]): void;
  /** Brings a node into view, and gives it the focus. */
  reveal(id: string): void;
  /** Moves the view if it must, to hold these nodes and their neighbours. */
  keepInView(ids: readonly string[]): void;
  chosenWires(): Socket[];
  isInView(id: string): boolean;
}

export const canvas: CanvasHandle = {
  pointed: () => undefined,
  spot: () => [0, 0],
  fit: () => undefined,
  reveal: () => undefined,
  keepInView: () => undefined,
  chosenWires: () => [],
  isInView: () => true,
};
