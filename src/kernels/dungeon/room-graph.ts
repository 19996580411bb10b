// Builds a room graph from prefabs, as tiles.
import type { Random } from '../random/random.ts';
import type { Constraints } from './constraints.ts';
import { digCorridor, hangDoors } from './digging.ts';
import { COMMON_PREFABS, isOpenIn, PREFAB_SIDE } from './prefabs.ts';
import { finishMap } from './routes.ts';
import {
  cellAt,
  FLOOR,
  floorBox,
  middleOf,
  rockMap,
  STAIRS_DOWN,
  STAIRS_UP,
  type Box,
  type TileMap,
} from './tile-map.ts';
import type { RoomGraph } from './topologies.ts';

/** Tiles from one room to the next. */
const PITCH = PREFAB_SIDE + 3;

/** `slots` are those of the fixed rooms. */
export function buildRooms(
  graph: RoomGraph,
  slots: number[],
  { across, floors, rooms }: Constraints,
  random: Random,
): TileMap {
  const map = { ...rockMap(Math.ceil(Math.sqrt(floors)) * (across * PITCH + 1)), floors };
  const layer = across * across;
  const boxOf = (slot: number): Box => {
    const { x, y } = floorBox(map, Math.floor(slot / layer));
    return {
      x: x + 2 + (slot % across) * PITCH,
      y: y + 2 + (Math.floor(slot / across) % across) * PITCH,
      width: PREFAB_SIDE,
      height: PREFAB_SIDE,
    };
  };
  const cellOf = (slot: number): number => cellAt(map, middleOf(boxOf(slot)));
  for (const slot of graph.keys()) {
    const [box, { name, prefab = random.pick(COMMON_PREFABS) }] = [
      boxOf(slot),
      rooms[slots.indexOf(slot)] ?? {},
    ];
    for (let y = 0; y < PREFAB_SIDE; y++)
      for (let x = 0; x < PREFAB_SIDE; x++)
        if (isOpenIn(prefab, x, y)) map.tiles[cellAt(map, [box.x + x, box.y + y])] = FLOOR;
    map.rooms.push({ ...box, name, prefab });
  }
  for (const [slot, others] of graph) {
    for (const other of others.filter((next) => next > slot)) {
      if (other - slot < layer)
        digCorridor(
          map,
          [slot, other].map((end) => middleOf(boxOf(end))),
        );
      else map.stairs.push([cellOf(slot) + 1, cellOf(other) - 1]);
    }
  }
  hangDoors(map);
  for (const [lower, upper] of map.stairs) [map.tiles[lower], map.tiles[upper]] = [STAIRS_UP, STAIRS_DOWN];
  const cells = slots.map(cellOf);
  return finishMap({
    ...map,
    entrance: cells[0],
    exit: cells[cells.length - 1],
    checkpoints: cells.slice(1, -1),
  });
}
