// Opens exports in Blender, by the add-on and by the printed settings, and checks what it builds against the formula of the land.
// BLENDER names the program, if it is not `blender`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';

const blender = process.env.BLENDER ?? 'blender';
if (spawnSync(blender, ['--version']).status !== 0) {
  console.error(
    'Blender was not found. On Debian: apt-get install blender python3-numpy. Or set BLENDER to its path.',
  );
  process.exit(1);
}

const WORLD = { size: 3000, height: 900, seaLevel: 0.1 };
/** No mirror or turn maps it onto itself, it dips below 0 and rises above 1, and neighbouring samples differ by much. */
const land = (x, y) => 0.9 * x * x + 0.5 * y - 0.3 * x * y + 0.2 * x - 0.1;
const FORMULA = '0.9 * x * x + 0.5 * y - 0.3 * x * y + 0.2 * x - 0.1';
/** They would each make the file "ran", or leave the folder, if they were taken for anything but names. */
const [CODE, PATH] = [`"); open('ran', 'w'); ("`, '../../\n__import__("os") 山'];
const formula = (text) => ({ type: 'shaping.formula', params: { formula: text } });
const GRAPH = {
  format: 'terraloom-graph',
  version: 1,
  world: WORLD,
  nodes: {
    land: formula(FORMULA),
    height: { type: 'output', inputs: { in: 'land' } },
    east: formula('x'),
    south: formula('y'),
    red: {
      type: 'colour.layer',
      label: CODE,
      params: { under: '#000000', over: '#ff0000' },
      inputs: { mask: 'east' },
    },
    blue: {
      type: 'colour.layer',
      label: PATH,
      params: { over: '#0000ff' },
      inputs: { under: 'red', mask: 'south' },
    },
    colour: { type: 'output', inputs: { in: 'blue' } },
    [CODE]: { type: 'colour.scatter', params: { spacing: 0.05, grid: 33 } },
    position: { type: 'output', inputs: { in: CODE } },
  },
};

const folder = mkdtempSync(join(tmpdir(), 'terraloom-engines-'));
const at = (...names) => join(folder, ...names);

/** Returns the settings that it prints. */
function terraloom(line) {
  const { status, stderr } = spawnSync(
    process.execPath,
    [resolve('dist/node/cli.js'), ...line.split(' '), '--preset', 'blender'],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  assert.equal(status, 0, stderr);
  return Object.fromEntries(
    [...stderr.matchAll(/^ {2}([^:]+): (.*)$/gm)].map(([, name, value]) => [name, value]),
  );
}

function verticesOf({ vertices }) {
  const values = new Float64Array(new Uint8Array(readFileSync(vertices)).buffer);
  return Array.from({ length: values.length / 3 }, (_, index) => values.subarray(3 * index, 3 * index + 3));
}

/** From Blender's metres around the middle of the export, with y to the north, to the world's unit square. */
function placeOf([x, y], [west, north, width, length]) {
  return [west + width / 2 + x / WORLD.size, north + length / 2 - y / WORLD.size];
}

function largest(values) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Returns the largest error of a height, in metres. */
function checkGround(objects, { region, count, tolerance, heightAt = (x, y) => WORLD.height * land(x, y) }) {
  const vertices = objects.flatMap(verticesOf);
  assert.equal(vertices.length, count);
  assert.ok(
    objects.every(({ facesUp }) => facesUp),
    'Faces point down.',
  );
  for (const axis of [0, 1]) {
    const reach = largest(vertices.map((vertex) => vertex[axis]));
    assert.ok(Math.abs(2 * reach - region[2 + axis] * WORLD.size) < 0.1, `A side is ${2 * reach} m.`);
  }
  const error = largest(vertices.map((vertex) => vertex[2] - heightAt(...placeOf(vertex, region))));
  assert.ok(error <= tolerance, `A height is ${error} m off.`);
  return error;
}

function checkMaps(tile, region) {
  assert.equal(tile.invalid, false);
  const weights = Object.keys(tile.attributes);
  assert.deepEqual(weights, ['weight base', `weight ${CODE}`, `weight ${PATH}`, 'mask position']);
  for (const [index, vertex] of verticesOf(tile).entries()) {
    const [x, y] = placeOf(vertex, region);
    const rises = [1.8 * x - 0.3 * y + 0.2, 0.5 - 0.3 * x].map((rise) => (rise * WORLD.height) / WORLD.size);
    const normal = [-rises[0], rises[1], 1].map((part) => 0.5 + part / Math.hypot(1, ...rises) / 2);
    const expected = [x * (1 - y), 0, y, ...normal, (1 - x) * (1 - y), x * (1 - y), y];
    const found = [
      ...tile.colours[index],
      ...tile.normals[index],
      ...weights.slice(0, 3).map((name) => tile.attributes[name][index]),
    ];
    assert.ok(
      largest(found.map((value, part) => value - expected[part])) < 2 / 255,
      `At ${x}, ${y}: ${found}`,
    );
  }
}

function checkKit({ objects, packed, error }, expected) {
  assert.equal(error, undefined);
  const named = (name) => objects.find((object) => object.name === name);
  const tiles = objects.filter(({ colours }) => colours);
  for (const tile of tiles) checkMaps(tile, expected.region);
  const points = verticesOf(named(CODE));
  const sunk = largest(
    points.map((point) => point[2] - WORLD.height * land(...placeOf(point, expected.region))),
  );
  assert.ok(points.length > 20 && sunk < 0.3, `Of ${points.length} points, one is ${sunk} m off the ground.`);
  assert.deepEqual(
    verticesOf(named('Sea')).map(([, , z]) => z),
    [90, 90, 90, 90],
  );
  assert.ok(packed, 'Images are not packed into the .blend file.');
  return checkGround(tiles, expected);
}

function byHand(line, expected) {
  const [path, settings] = [at(/-o (\S+)/.exec(line)[1]), terraloom(line)];
  return {
    title: `Printed settings: ${line}`,
    path,
    settings,
    check: ({ objects }) => checkGround(objects, expected),
  };
}

function kit(name, flags) {
  mkdirSync(at(name));
  terraloom(`render graph.json --kit -o ${name}/land${flags}`);
  return at(name, 'land.kit.json');
}

function byAddOn(title, path, expected, options) {
  return { title: `Add-on: ${title}`, path, options, check: (result) => checkKit(result, expected) };
}

/** A copy of a kit's manifest, changed, which the add-on must refuse. */
function refused(title, manifest, change, message) {
  const [path, content] = [
    manifest.replace(/land(?=\.kit)/, title.replaceAll(' ', '-')),
    JSON.parse(readFileSync(manifest, 'utf8')),
  ];
  change(content);
  writeFileSync(path, JSON.stringify(content));
  const check = ({ error, left }) => {
    assert.match(error, message);
    assert.equal(left, 0);
  };
  return { title: `Add-on refuses ${title}`, path, check };
}

try {
  writeFileSync(at('graph.json'), JSON.stringify(GRAPH));
  writeFileSync(
    at('ramp.asc'),
    'ncols 5\nnrows 3\nxllcorner 0\nyllcorner 0\ndx 750\ndy 300\n0 100 200 300 400\n200 300 400 500 600\n400 500 600 700 800\n',
  );
  // Floats are good to a millimetre, and 16 bits to half of 1170 m / 65535. A slip of one sample is a metre or more.
  const [FLOAT, LEVEL] = [0.002, 0.01];
  const [whole, middle, part] = [
    [0, 0, 1, 1],
    [0, 0.25, 1, 0.5],
    [0.125, 0.125, 0.25, 0.75],
  ];
  const tiled = kit('tiled', '.png --size 33x17 --tiles 3 --range auto');
  const zipped = readdirSync(at('tiled')).map((name) => [`kit/${name}`, readFileSync(at('tiled', name))]);
  writeFileSync(at('kit.zip'), zipSync(Object.fromEntries(zipped)));
  const plain = kit('plain', ' --size 65');
  const cases = [
    byHand('render graph.json -o a.exr --size 65', { region: whole, count: 65 * 65, tolerance: FLOAT }),
    byHand('render graph.json -o b.png --size 100x51 --range auto', {
      region: [0, 49 / 198, 1, 50 / 99],
      count: 5100,
      tolerance: LEVEL,
    }),
    byHand('render graph.json -o c.exr --range auto', {
      region: whole,
      count: 1025 * 1025,
      tolerance: FLOAT,
    }),
    byHand('convert ramp.asc -o d.exr', {
      region: [0, 0, 1, 0.2],
      count: 15,
      tolerance: FLOAT,
      heightAt: (x, y) => 400 * x + 2000 * y,
    }),
    byAddOn('EXR', plain, { region: whole, count: 65 * 65, tolerance: FLOAT }),
    byAddOn('a region', kit('region', ' --size 97 --region 0.125,0.125,0.25,0.75'), {
      region: part,
      count: 33 * 97,
      tolerance: FLOAT,
    }),
    byAddOn('oblong PNG tiles, in a zip', at('kit.zip'), {
      region: middle,
      count: 9 * 33 * 17,
      tolerance: LEVEL,
    }),
    byAddOn(
      'every third sample',
      plain,
      { region: whole, count: 23 * 23, tolerance: FLOAT },
      { most_vertices: 30 },
    ),
    refused(
      'a file outside the kit',
      tiled,
      ({ files }) => (files[4].colour = '../plain/land-colour.png'),
      /outside its folder/,
    ),
    refused('a missing file', tiled, ({ files }) => (files[8].heights = 'gone.png'), /gone.png is missing/),
    refused('another size', plain, (manifest) => (manifest.samples = [64, 65]), /not an image of 64 x 65/),
    refused('code for a number', plain, (manifest) => (manifest.spacing[0] = CODE), /missing or wrong/),
    refused('another engine', plain, (manifest) => (manifest.preset = 'unity'), /another engine/),
    refused('a graph', plain, (manifest) => Object.assign(manifest, GRAPH), /not a Terraloom kit/),
  ];
  writeFileSync(at('cases.json'), JSON.stringify(cases));
  for (const name of ['scripts', 'config']) mkdirSync(at(name));
  const script = ['--python-exit-code', '1', '--python', resolve('scripts/check-engines.py')];
  const { status, stdout, stderr } = spawnSync(
    blender,
    [
      '--background',
      '--factory-startup',
      ...script,
      '--',
      resolve('blender/terraloom_import.py'),
      at('cases.json'),
    ],
    // The add-on is installed here, and not among the user's own.
    {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, BLENDER_USER_SCRIPTS: at('scripts'), BLENDER_USER_CONFIG: at('config') },
    },
  );
  assert.equal(status, 0, stdout + stderr);
  console.log(/Blender \d\S*/.exec(stdout)?.[0]);
  const results = JSON.parse(readFileSync(at('cases.json.results'), 'utf8'));
  for (const [index, { title, check }] of cases.entries()) {
    process.stdout.write(`${title}: `);
    const error = check(results[index]);
    console.log(error === undefined ? 'yes' : `within ${(1000 * error).toFixed(1)} mm`);
  }
  assert.ok(!existsSync(at('ran')), 'A name was run as code.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
