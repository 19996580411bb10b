// Which part of the world the map shows.
import type { Point } from '../../graph/document.ts';
import { clamp } from '../../kernels/math/scalar.ts';

export interface MapCamera {
  /** The place in the middle of the view, in world widths. */
  x: number;
  y: number;
  /** At 1 the whole world fits. */
  zoom: number;
}

export const WHOLE_MAP: MapCamera = { x: 0.5, y: 0.5, zoom: 1 };

/** A camera in a view of some size. */
export interface MapFrame {
  /** Pixels a world width. */
  scale: number;
  /** Where the world's north-west corner is drawn. */
  left: number;
  top: number;
}

export function frameOf({ x, y, zoom }: MapCamera, [width, height]: Point): MapFrame {
  const scale = zoom * Math.max(1, Math.min(width, height) - 16);
  return { scale, left: width / 2 - x * scale, top: height / 2 - y * scale };
}

export function placeUnder(
  { scale, left, top }: MapFrame,
  event: { clientX: number; clientY: number },
  surface: Element,
): Point {
  const box = surface.getBoundingClientRect();
  return [(event.clientX - box.left - left) / scale, (event.clientY - box.top - top) / scale];
}

export function panned(camera: MapCamera, east: number, south: number): MapCamera {
  return { ...camera, x: clamp(camera.x + east, 0, 1), y: clamp(camera.y + south, 0, 1) };
}

/** The given place stays where it is on the screen. */
export function zoomed(camera: MapCamera, [x, y]: Point, factor: number): MapCamera {
  const zoom = clamp(camera.zoom * factor, 1, 512);
  const share = 1 - camera.zoom / zoom;
  return zoom === 1 ? WHOLE_MAP : { ...panned(camera, (x - camera.x) * share, (y - camera.y) * share), zoom };
}
