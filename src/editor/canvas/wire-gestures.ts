// Gestures that meet wires on the screen: dropping a node on one, and cutting through some.
import type { PointerEvent } from 'react';
import type { Point } from '../../graph/document.ts';
import { splicing } from '../../graph/wiring.ts';
import { lerp } from '../../kernels/math/scalar.ts';
import { drag } from '../controls/drag.ts';
import { remove, type Socket } from '../state/actions.ts';
import { currentGraph, signaturesIn } from '../state/document.ts';
import { shownNodes } from '../state/session.ts';

function wiresAt(x: number, y: number): Element[] {
  return document.elementsFromPoint(x, y).flatMap((element) => element.closest('.react-flow__edge') ?? []);
}

/** As flow-view.ts names a wire. */
function endOf(edge: Element): Socket {
  const [, , node, port] = JSON.parse(edge.getAttribute('data-id') ?? '[]') as string[];
  return { node, port };
}

let lit: Element | undefined;

export function light(edge: Element | undefined): void {
  lit?.removeAttribute('data-lit');
  (lit = edge)?.setAttribute('data-lit', '');
}

/** The wire nearest the middle of a box that `fits`. */
export function wireThrough(
  box: DOMRect,
  fits: (end: Socket) => unknown,
): { edge: Element; end: Socket } | undefined {
  for (let away = 0; away <= box.height / 2; away += 8) {
    const edge = [away, -away]
      .flatMap((down) =>
        [0.5, 0.3, 0.7].flatMap((across) =>
          wiresAt(box.x + box.width * across, box.y + box.height / 2 + down),
        ),
      )
      .find((other) => fits(endOf(other)));
    if (edge) return { edge, end: endOf(edge) };
  }
  return undefined;
}

/** Where a node at this position is on the screen. Its element may not be there yet: in a quick drag it lags. */
function boxAt(id: string, [x, y]: Point): DOMRect | undefined {
  const element = nodeElement(id);
  const origin = element?.closest('.react-flow__viewport')?.getBoundingClientRect();
  if (!element || !origin) return undefined;
  const { width, height } = element.getBoundingClientRect();
  const zoom = width / element.offsetWidth;
  return new DOMRect(origin.x + x * zoom, origin.y + y * zoom, width, height);
}

/** The wire that an unwired node at this position lies on, and could go into. */
export function wireUnder(id: string, position: Point): ReturnType<typeof wireThrough> {
  const [nodes, signatureOf] = [shownNodes(), signaturesIn(currentGraph())];
  const box = boxAt(id, position);
  return box && !nodes[id].inputs
    ? wireThrough(box, ({ node, port }) => splicing(nodes, id, node, port, signatureOf))
    : undefined;
}

export function nodeElement(id: string): HTMLElement | null {
  return document.querySelector(`.react-flow__node[data-id="${CSS.escape(id)}"]`);
}

/** Follows a stroke, and cuts all wires that it crossed when it ends. */
export function cutAlong(start: PointerEvent, show: (line: Point[]) => void): void {
  const line: Point[] = [[start.clientX, start.clientY]];
  const crossed = new Set<Element>();
  drag(start, ({ clientX, clientY }) => {
    const [x, y] = line[line.length - 1];
    const steps = Math.ceil(Math.hypot(clientX - x, clientY - y) / 4);
    for (let step = 1; step <= steps; step++)
      for (const edge of wiresAt(lerp(x, clientX, step / steps), lerp(y, clientY, step / steps)))
        crossed.add(edge);
    line.push([clientX, clientY]);
    show([...line]);
  });
  const finish = (): void => {
    show([]);
    if (crossed.size > 0) remove([], [...crossed].map(endOf));
  };
  addEventListener('pointerup', finish, { once: true });
}
