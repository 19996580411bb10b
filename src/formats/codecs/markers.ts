// Markers as JSON, a line each.
import type { World } from '../../graph/document.ts';
import type { Marker } from '../../kernels/geometry/marker.ts';
import { joinBytes, type Bytes } from '../bytes.ts';

/** Positions are in metres from the north-west corner, and heights in metres above height 0. */
export function writeMarkers(
  markers: readonly (Marker & { node: string; height: number })[],
  world: World,
): Bytes {
  const metres = (value: number): number => Number(value.toPrecision(7));
  const lines = markers.map(({ node, kind, player, x, y, height }) =>
    JSON.stringify({
      node,
      kind,
      player,
      east: metres(x * world.size),
      south: metres(y * world.size),
      height: metres(height * world.height),
    }),
  );
  const head = JSON.stringify({ format: 'terraloom-markers', version: 1, world });
  return joinBytes([`${head.slice(0, -1)},"markers":[\n${lines.join(',\n')}\n]}\n`]);
}
