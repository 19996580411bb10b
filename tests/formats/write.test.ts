// Our files, as readers that we did not write see them.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { validateBytes } from 'gltf-validator';
import { PNG } from 'pngjs';
import { Box3, FloatType, Matrix4, Mesh as ThreeMesh, Raycaster, Vector3 } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { VRMLLoader } from 'three/addons/loaders/VRMLLoader.js';
import { afterAll, describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { encode } from '../../src/export/encode.ts';
import { exportOutput } from '../../src/export/export.ts';
import { graphInPng } from '../../src/formats/png.ts';
import { readElevation } from '../../src/formats/read/index.ts';
import { graphSchema } from '../../src/graph/json-schema.ts';
import { readGraphText } from '../../src/graph/read.ts';
import { newFolder } from '../support/command.ts';
import { heights, localEngine } from '../support/engine.ts';
import { at, largestDifference, mean, span } from '../support/fields.ts';
import { example, graphOf } from '../support/graphs.ts';
import { gdal, hasGdal, readWithGdal } from '../support/tools.ts';

const folder = newFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const SIZE = 65;
const world = { size: 1280, height: 500, seaLevel: 0 };
/** Lowest in the north-west, and rising twice as fast to the south as to the east. */
const LAND = { type: 'shaping.formula', params: { formula: '0.2 * x + 0.4 * y + 0.3 * perlin(3)' } };
const GRAPH = graphOf({ land: LAND }, 'land', { world });
const engine = localEngine();
const write = (format, options, graph = GRAPH) =>
  exportOutput(engine, graph, { size: SIZE, format, ...options }, encode);
const plain = await heights(GRAPH, SIZE);
const metres = plain.map((height) => height * 500);
const asText = (bytes) => new TextDecoder().decode(bytes);

test.skipIf(!hasGdal).each(['tif', 'asc', 'png'])(
  'GDAL reads our .%s, the right way up and at its place',
  async (format) => {
    const path = join(folder, `land.${format}`);
    writeFileSync(path, (await write(format)).bytes);
    expect(readWithGdal(path)).toEqual(
      format === 'png' ? plain.map((height) => Math.round(65535 * height)) : metres,
    );
    expect(JSON.parse(gdal('gdalinfo', '-json', path)).geoTransform).toEqual(
      format === 'png' ? undefined : [-10, 20, 0, 10, 0, -20],
    );
  },
);

test('three.js reads our EXR in metres, or for Blender as shares of the range', async () => {
  const read = async (options) => {
    const { data } = new EXRLoader().setDataType(FloatType).parse((await write('exr', options)).bytes.buffer);
    const greens = data.filter((_, index) => index % 4 === 1);
    // As a texture, it has the south row first.
    return greens.map((_, cell) => greens[(SIZE - 1 - Math.floor(cell / SIZE)) * SIZE + (cell % SIZE)]);
  };
  expect(await read()).toEqual(metres);
  expect(span(await read({ preset: 'blender', range: 'auto' }))).toEqual([0, 1]);
});

describe.each([
  ['glb', async (bytes) => (await new GLTFLoader().parseAsync(bytes.buffer, '')).scene],
  ['obj', (bytes) => new OBJLoader().parse(asText(bytes))],
  // This loader lays an elevation grid's rows along z, where VRML 97 (6.17) has them along x. So it is mirrored back.
  [
    'wrl',
    (bytes) => {
      const scene = new VRMLLoader().parse(asText(bytes), '');
      scene.applyMatrix4(new Matrix4(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1));
      return scene;
    },
  ],
  // Turned from z up to y up.
  [
    'stl',
    (bytes) =>
      new ThreeMesh(
        new STLLoader()
          .parse(bytes.buffer)
          .rotateX(-Math.PI / 2)
          .translate(0, 0, 1280),
      ),
  ],
])('a .%s', (format, load) => {
  test.each([0.5, 8])('faces up, and keeps within %s m of every sample', async (error) => {
    const model = await load((await write(format, { error })).bytes);
    model.updateMatrixWorld(true);
    const { min, max } = new Box3().setFromObject(model);
    expect([min.x, max.x, min.z, max.z].map((end) => Math.round(end) + 0)).toEqual([0, 1280, 0, 1280]);
    const inner = [...metres.keys()].filter(
      (cell) =>
        cell % 7 === 0 &&
        cell % SIZE > 0 &&
        cell % SIZE < SIZE - 1 &&
        cell > SIZE &&
        cell < SIZE * (SIZE - 1),
    );
    const errors = inner.map((cell) => {
      const above = new Vector3(20 * (cell % SIZE) + 1e-3, 1000, 20 * Math.floor(cell / SIZE) + 2e-3);
      return Math.abs(
        new Raycaster(above, new Vector3(0, -1, 0)).intersectObject(model)[0].point.y - metres[cell],
      );
    });
    expect(Math.max(...errors)).toBeLessThan(error + 0.02);
  });
});

test.each([
  // glTF counts v down from the top of a picture, and OBJ up from its foot.
  ['glb', async (bytes) => (await new GLTFLoader().parseAsync(bytes.buffer, '')).scene, (down) => down],
  ['obj', (bytes) => new OBJLoader().parse(asText(bytes)), (down) => 1 - down],
])('a .%s lays each pixel of a picture of the same size on its own sample', async (format, load, vOf) => {
  const model = await load((await write(format, { error: 8 })).bytes);
  const { position, uv } = model.getObjectByProperty('isMesh', true).geometry.attributes;
  const middleOfPixel = (place) => (place / 20 + 0.5) / SIZE;
  const expected = Array.from({ length: position.count }, (_, vertex) => [
    middleOfPixel(position.getX(vertex)),
    vOf(middleOfPixel(position.getZ(vertex))),
  ]);
  expect(largestDifference(uv.array, expected.flat())).toBeLessThan(1e-5);
});

test('a looser bound gives fewer triangles, and a plane two', async () => {
  const [tight, loose] = await Promise.all(
    [0.5, 8].map(async (error) => (await write('glb', { error })).triangles),
  );
  expect([
    loose < tight / 4,
    (await write('obj', {}, graphOf({ x: { type: 'position.x' } }))).triangles,
  ]).toEqual([true, 2]);
});

test("the Khronos validator finds no fault, with the graph's colours or without", async () => {
  const coloured = graphOf(
    {
      land: LAND,
      ramp: { type: 'colour.gradient', inputs: { in: 'land' } },
      colour: { type: 'output', inputs: { in: 'ramp' } },
    },
    'land',
  );
  for (const graph of [GRAPH, coloured]) {
    const { issues, info } = await validateBytes((await write('glb', {}, graph)).bytes);
    expect([issues.numErrors, issues.numWarnings, info.hasTextures]).toEqual([0, 0, graph === coloured]);
  }
});

test('an STL is watertight, faces outwards, and holds the volume of the land', async () => {
  const { array } = new STLLoader().parse((await write('stl', { error: 2 })).bytes.buffer).attributes
    .position;
  const corners = Array.from({ length: array.length / 3 }, (_, index) =>
    new Vector3().fromArray(array, 3 * index),
  );
  const edges = corners.map((corner, index) =>
    [corner, corners[index % 3 === 2 ? index - 2 : index + 1]].map((end) => end.toArray().join()),
  );
  const directed = new Set(edges.map((edge) => edge.join('>')));
  expect([directed.size, edges.every(([from, to]) => directed.has(`${to}>${from}`))]).toEqual([
    edges.length,
    true,
  ]);
  const volume = corners.reduce(
    (sum, corner, index) =>
      index % 3 ? sum : sum + corner.dot(corners[index + 1].clone().cross(corners[index + 2])) / 6,
    0,
  );
  expect(volume / 1280 ** 2 / (mean(metres) + 0.02 * 1280)).toBeCloseTo(1, 2);
});

describe('presets', () => {
  test("Unreal's numbers are those of the worked example", async () => {
    const graph = { ...GRAPH, world: { size: 1000, height: 600 } };
    const { size, settings, sidecar } = await write('r16', { preset: 'unreal', size: 1025 }, graph);
    expect([size, Object.values(settings).map((value) => Number(Number(value).toFixed(4))), sidecar]).toEqual(
      [1009, [99.2064, 117.1875, 30000], '{"width":1009,"height":1009,"bbp":16}'],
    );
  });

  test.each([
    ['unity', 'raw', 65, true],
    ['hterrain', 'raw', 65, false],
    ['terrain3d', 'r16', 256, false],
  ])('%s has its size and its first row', async (preset, format, size, southFirst) => {
    const levels = new Uint16Array((await write(format, { preset, size: 70 })).bytes.buffer);
    expect([levels.length, levels[0]]).toEqual([
      size * size,
      Math.round(65535 * at(plain, 0, Number(southFirst))),
    ]);
  });

  test('a format that the engine would misread is refused', async () => {
    await expect(write('png', { preset: 'hterrain' })).rejects.toThrow(
      'Godot: HTerrain takes heights as .raw, and not as .png.',
    );
    await expect(write('png', { preset: 'unreel' })).rejects.toThrow(/Did you mean "unreal"/);
  });
});

test('a PNG carries its graph with the seed that made it, unless that is turned off', async () => {
  const { bytes } = await write('png', { seed: 5 }, { ...GRAPH, title: 'Høyde ⛰' });
  const carried = readGraphText(graphInPng(bytes), registry);
  expect([carried.seed, carried.title]).toEqual([5, 'Høyde ⛰']);
  expect((await write('png', {}, carried)).bytes).toEqual(bytes);
  expect(graphInPng((await write('png', { carryGraph: false })).bytes)).toBeUndefined();
});

test('a splat map has its fourth weight in alpha, and a mask is not scaled to metres', async () => {
  const { data } = PNG.sync.read(
    Buffer.from(
      (
        await write(
          'png',
          {},
          graphOf({ splat: { type: 'colour.splat', params: { first: 0.5, third: 0.2 } } }),
        )
      ).bytes,
    ),
  );
  expect([...data.subarray(0, 4)]).toEqual([102, 102, 0, 51]);
  const { bytes } = await write(
    'tif',
    {},
    graphOf({ land: LAND, high: { type: 'mask.height', inputs: { in: 'land' } } }),
  );
  expect(span((await readElevation(bytes, 'a.tif')).data)).toEqual([0, 1]);
});

test('the JSON Schema takes every example, and refuses what the reader does', () => {
  const isValid = new Ajv({ strictTypes: false }).compile(graphSchema(registry));
  const names = readdirSync('graphs').filter((name) => name.endsWith('.json'));
  expect(names.filter((name) => !isValid(JSON.parse(example(name.slice(0, -5)))))).toEqual([]);
  const nodes = [
    { params: { octaves: 99 } },
    { params: { octave: 2 } },
    { params: { fractal: 'x' } },
    { inputs: { in: 'a' } },
    { type: 'from.the-future' },
  ];
  expect(nodes.map((node) => isValid(graphOf({ a: { type: 'noise.perlin', ...node } })))).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
});
