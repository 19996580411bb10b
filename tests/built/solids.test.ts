// Tile maps and volumes as files.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { validateBytes } from 'gltf-validator';
import { PNG } from 'pngjs';
import { exportGraph, parseGraph, render, renderMarkers } from 'terraloom';
import { VOXLoader } from 'three/addons/loaders/VOXLoader.js';
import { afterAll, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { example, graphOf } from '../support/graphs.ts';

const folder = newFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const run = (name, ...rest) => terraloom(folder, 'render', resolve(`graphs/${name}.json`), '-o', ...rest);
const read = (name) => readFileSync(join(folder, name));

test('a Tiled map, drawn with its tileset, is the PNG; and its objects stand on the right tiles @slow', async () => {
  expect([
    run('dungeon-partition', 'map.tmj').status,
    run('dungeon-partition', 'map.png', '--size', '64').status,
  ]).toEqual([0, 0]);
  const {
    layers: [{ data }, { objects }],
    tilesets: [tileset],
    width,
    properties,
  } = JSON.parse(read('map.tmj'));
  const [picture, sheet] = ['map.png', tileset.image].map((name) => PNG.sync.read(read(name)));
  expect(data.map((tile) => sheet.data.readUInt32BE(4 * 16 * (tile - tileset.firstgid)))).toEqual(
    data.map((_, cell) => picture.data.readUInt32BE(4 * cell)),
  );
  const under = ({ x, y }) => tileset.tiles[data[Math.floor(y / 16) * width + Math.floor(x / 16)] - 1].type;
  expect(new Set(objects.map((object) => `${object.type} on ${under(object)}`))).toEqual(
    new Set(['entrance on floor', 'exit on floor', 'room on floor']),
  );
  expect(properties).toContainEqual({ name: 'playable', type: 'bool', value: true });

  const markers = await renderMarkers(parseGraph(example('dungeon-partition')), { size: 9 });
  expect(markers.map(({ kind }) => kind)).toEqual(objects.map(({ type }) => type));
  expect([markers[0].x, markers[0].y]).toEqual([objects[0].x / 1024, objects[0].y / 1024]);
});

test('each floor is a layer, and stairs lie under their other end @slow', async () => {
  const { bytes } = await exportGraph(parseGraph(example('dungeon-room-graph')), { size: 9, format: 'tmj' });
  const { layers } = JSON.parse(Buffer.from(bytes));
  const cellsOf = ({ data }, tile) => data.flatMap((other, cell) => (other === tile + 1 ? cell : []));
  expect(layers.map(({ name }) => name)).toEqual(['floor 1', 'floor 2', 'floor 3', 'objects']);
  for (const floor of [0, 1])
    expect(cellsOf(layers[floor], 5)).toEqual(cellsOf(layers[floor + 1], 6).map((cell) => cell + 2));
  expect(cellsOf(layers[0], 5).length).toBeGreaterThan(0);
});

test('three.js reads a .vox with the same surface, north along y, and the glTF validator takes the mesh @slow', async () => {
  const graph = graphOf(
    {
      slope: { type: 'shaping.formula', params: { formula: '0.4 + 0.1 * x + 0.3 * y' } },
      ground: { type: 'volume.strata', params: { grid: 20, levels: 40 }, inputs: { height: 'slope' } },
      voxels: { type: 'output', inputs: { in: 'ground' } },
    },
    'ground.surface',
  );
  const { bytes } = await exportGraph(graph, { size: 9, format: 'vox' });
  const [{ size, data, palette }] = new VOXLoader().parse(bytes.buffer).chunks;
  const tops = Array.from({ length: 400 }, () => 0);
  for (let at = 0; at < data.length; at += 4) tops[(19 - data[at + 1]) * 20 + data[at]] = data[at + 2] + 1;
  expect([size, palette[data[3]]]).toEqual([{ x: 20, y: 20, z: 40 }, 0xff_70_6a_6f]);
  expect(tops).toEqual(
    [...(await render(graph, { size: 20 })).data].map((height) => Math.round(40 * height)),
  );

  for (const [given, output] of [[graph, 'voxels'], [parseGraph(example('dungeon-room-graph'))]]) {
    const { issues } = await validateBytes(
      (await exportGraph(given, { size: 9, format: 'glb', output })).bytes,
    );
    expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  }
});

test.each([
  ['first-terrain', ['no.tmj'], 'Mask to tile map'],
  ['first-terrain', ['no.vox'], 'Layered ground'],
  ['dungeon-maze', ['no.r16'], 'Tile map to heights'],
  ['dungeon-maze', ['no.vox', '--set', 'layout.grid=257'], 'at most 256'],
  ['strata', ['no.vox', '--tiles', '2'], 'one file'],
])('%s as %j is refused, with what to do @slow', (name, flags, advice) => {
  const { status, stderr } = run(name, ...flags);
  expect([status, stderr, existsSync(join(folder, flags[0]))]).toEqual([
    1,
    expect.stringContaining(advice),
    false,
  ]);
});
