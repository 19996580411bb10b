// A tile map in Tiled's JSON format, and the picture of its tiles.
import { pixelsOf } from '../../kernels/colour/rgb.ts';
import { measureMap } from '../../kernels/dungeon/routes.ts';
import {
  floorBox,
  isOpen,
  positionOfCell,
  TILE_COLOURS,
  TILE_NAMES,
  type Box,
  type TileMap,
} from '../../kernels/dungeon/tile-map.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Written } from '../codec.ts';
import { TILESET_FILE } from '../names.ts';
import { encodePicture } from '../png-writer.ts';

/** Pixels a side. */
const TILE = 16;

type Facts = Record<string, string | number | boolean | undefined>;

function propertiesOf(facts: Facts): object[] {
  const typeOf = (value: Facts[string], name: string): string =>
    typeof value === 'number'
      ? name.endsWith('Share')
        ? 'float'
        : 'int'
      : typeof value === 'string'
        ? 'string'
        : 'bool';
  return Object.entries(facts).flatMap(([name, value]) =>
    value === undefined ? [] : { name, type: typeOf(value, name), value },
  );
}

function encodeTileset(): Bytes {
  const width = TILE * TILE_COLOURS.length;
  const colours = new Float32Array(width * TILE).map(
    (_, pixel) => TILE_COLOURS[Math.floor((pixel % width) / TILE)],
  );
  return encodePicture({ width, height: TILE, pixels: pixelsOf(colours) });
}

/** A map of several floors has a tile layer for each, and its objects say which they are on. */
function encodeTiled(map: TileMap): Bytes {
  const floors = Array.from({ length: map.floors }, (_, floor) => floorBox(map, floor));
  const { width, height } = floors[0];
  const objectAt = (type: string, { x, y, ...size }: Box, name = type, facts: Facts = {}): object => {
    const floor = floors.findIndex(
      (box) => x >= box.x && x < box.x + width && y >= box.y && y < box.y + height,
    );
    const corner = floors[Math.max(0, floor)];
    const properties = propertiesOf({ ...facts, floor: floor + 1 });
    return {
      name,
      type,
      x: TILE * (x - corner.x),
      y: TILE * (y - corner.y),
      width: TILE * size.width,
      height: TILE * size.height,
      point: size.width === 0,
      rotation: 0,
      visible: true,
      properties,
    };
  };
  const pointAt = (type: string, cell: number): object[] => {
    const [x, y] = positionOfCell(map, cell);
    return cell < 0 ? [] : [objectAt(type, { x: x + 0.5, y: y + 0.5, width: 0, height: 0 })];
  };
  const objects = [
    ...pointAt('entrance', map.entrance),
    ...pointAt('exit', map.exit),
    ...map.checkpoints.flatMap((cell) => pointAt('checkpoint', cell)),
    ...map.stairs.flatMap(([lower, upper]) => [
      ...pointAt('stairs up', lower),
      ...pointAt('stairs down', upper),
    ]),
    ...map.rooms.map((room, index) =>
      objectAt('room', room, room.name ?? `room ${index + 1}`, { prefab: room.prefab }),
    ),
  ].map((object, index) => ({ id: index + 1, ...object }));
  const layers = [
    ...floors.map((box, floor) => ({
      type: 'tilelayer',
      name: map.floors > 1 ? `floor ${floor + 1}` : 'tiles',
      width,
      height,
      visible: floor === 0,
      data: Array.from(
        { length: width * height },
        (_, at) => 1 + map.tiles[(box.y + Math.floor(at / width)) * map.side + box.x + (at % width)],
      ),
    })),
    { type: 'objectgroup', name: 'objects', draworder: 'topdown', visible: true, objects },
  ].map((layer, index) => ({ id: index + 1, x: 0, y: 0, opacity: 1, ...layer }));
  const tileSize = { tilewidth: TILE, tileheight: TILE };
  const count = TILE_NAMES.length;
  const tileset = {
    firstgid: 1,
    name: 'terraloom',
    image: TILESET_FILE,
    imagewidth: TILE * count,
    imageheight: TILE,
    ...tileSize,
    tilecount: count,
    columns: count,
    margin: 0,
    spacing: 0,
    tiles: TILE_NAMES.map((type, id) => ({ id, type, properties: propertiesOf({ walkable: isOpen(id) }) })),
  };
  const document = {
    type: 'map',
    version: '1.10',
    orientation: 'orthogonal',
    renderorder: 'right-down',
    infinite: false,
    width,
    height,
    ...tileSize,
    nextlayerid: layers.length + 1,
    nextobjectid: objects.length + 1,
    properties: propertiesOf({ ...measureMap(map) }),
    tilesets: [tileset],
    layers,
  };
  return joinBytes([JSON.stringify(document), '\n']);
}

export function writeTileMap(map: TileMap): Written {
  return { bytes: encodeTiled(map), tileset: encodeTileset() };
}
