import { defineWorld, mask } from '../../src/graph/definition.ts';
import { distanceMapFrom, measureMap, shortestPath } from '../../src/kernels/dungeon/routes.ts';
import { tileAt } from '../../src/kernels/dungeon/tile-map.ts';
import { GIVES_MAP, MAP_IN } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.measure',
  label: 'Measure',
  help: "Reports whether a tile map's exit can be reached, how much of the map can, how long the path to the exit is, and how many dead ends there are.",
  keywords: ['playable', 'reachable', 'path', 'solve', 'statistics'],
  inputs: MAP_IN,
  outputs: {
    ...GIVES_MAP.outputs,
    reachable: mask('Reachable', 'Where one can walk from the entrance.'),
    path: mask('Path', 'A shortest path from the entrance to the exit.'),
  },
  params: {},
  build({ inputs }) {
    const map = inputs.in;
    const walk = distanceMapFrom(map, map.entrance);
    const { playable, reachableShare, pathLength, deadEnds } = measureMap(map, walk);
    const [reachable, path] = [walk.reached, shortestPath(map, walk)].map((cells) => {
      const marks = new Uint8Array(map.tiles.length);
      for (const cell of cells) marks[cell] = 1;
      return marks;
    });
    const verdict = playable ? `Playable in ${pathLength} steps.` : 'Not playable.';
    return {
      out: map,
      note: `${verdict} ${Math.floor(100 * reachableShare)}% reachable. Dead ends: ${deadEnds}.`,
      reachable,
      path,
    };
  },
  markers: (state) => GIVES_MAP.markers(state),
  sample({ at }, { out, reachable, path }) {
    'use float64';
    return { out: tileAt(out.tiles, at), reachable: tileAt(reachable, at), path: tileAt(path, at) };
  },
});
