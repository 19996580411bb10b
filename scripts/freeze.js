// Adds the missing rows to tests/frozen/nodes.jsonl, and a copy of each example that has none there. It only appends: a frozen hash is never rewritten.
// Usage: node scripts/freeze.js [CHECKOUT], where CHECKOUT is a built checkout whose nodes give the hashes.
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { digest, hashesOf, readTable, TABLE } from './frozen-cases.js';

const checkout = resolve(process.argv[2] ?? '.');
const library = await import(pathToFileURL(`${checkout}/dist/node/index.js`).href);
const listNodes = (...flags) =>
  JSON.parse(execFileSync(process.execPath, [`${checkout}/dist/node/cli.js`, 'nodes', '--json', ...flags]));

const imported = Object.values(JSON.parse(readFileSync('tests/frozen/imported.json', 'utf8')).nodes).find(
  ({ type }) => type === 'import.heightmap',
).params;

/** For the nodes whose defaults would hide what a choice does, or rule one out. */
const VALUES = {
  'import.heightmap': { ...imported, fit: 'inside', cell: 1.5 },
  'dungeon.room-graph': { rooms: 'key: prefab shrine; boss: prefab arena, from entrance 2 9' },
  'dungeon.from-mask': { threshold: 0.25 },
  'shape.paint': { strokes: 'raise 0.14 0.6 1: 0.25 0.3, 0.5 0.45; level 0.1 0.5 0.5: 0.4 0.2, 0.4 0.6' },
};

const OTHER_WORLD = { size: 9000, height: 2500, seaLevel: 0.4 };

/** Small grids and short searches keep the table quick. The example files freeze the defaults. */
function quickValues({ params }) {
  const most = { grid: 65, effort: 0.3 };
  return Object.fromEntries(
    params.filter((param) => param.default > most[param.name]).map(({ name }) => [name, most[name]]),
  );
}

/** Every number a fifth of the way from its default to the far end of its slider. */
function movedValues({ params }) {
  const moved = params
    .filter(({ kind, name }) => kind === 'number' && !['grid', 'effort'].includes(name))
    .map(({ name, default: start, slider: [low, high], integer }) => {
      const value = start + ((start - low > high - start ? low : high) - start) / 5;
      return [name, integer ? Math.round(value) : Number(value.toPrecision(3))];
    });
  return Object.fromEntries(moved);
}

/** A source of its own for each port. `fields` names those for the ports that take a field. */
function wires(ports, fields = 'field') {
  const counts = {};
  return Object.fromEntries(
    ports.map(({ name, type }) => [
      name,
      (type === 'field' ? fields : type) + ((counts[type] = (counts[type] ?? -1) + 1) % 12),
    ]),
  );
}

function casesOf(node) {
  const isMain = ({ name, required }) =>
    required || node.params.some((param) => param.name === name && param.wire === 'operand');
  const inputs = wires(node.inputs.filter(isMain));
  const params = { ...quickValues(node), ...VALUES[node.type] };
  const moved = { ...movedValues(node), ...params };
  const cases = [
    { case: 'defaults', params, inputs },
    { case: 'other values', params: moved, inputs, world: OTHER_WORLD },
    { case: 'other size', params, inputs, view: node.kind === 'local' ? 'whole' : 'close' },
    { case: 'warped', params, inputs, view: 'warped' },
    { case: 'beyond the world', params, inputs, view: 'beyond' },
  ];
  const signed = wires(node.inputs.filter(isMain), 'signed');
  if (Object.values(signed).includes('signed0'))
    cases.push({ case: 'signed inputs', params, inputs: signed });
  if (!node.inputs.every(isMain)) cases.push({ case: 'all wired', params, inputs: wires(node.inputs) });
  for (const { name, options = {}, default: usual } of node.params) {
    for (const option of Object.keys(options).filter((other) => other !== usual)) {
      cases.push(
        { case: `${name}=${option}`, params: { ...params, [name]: option }, inputs },
        { case: `${name}=${option}, warped`, params: { ...moved, [name]: option }, inputs, view: 'warped' },
      );
    }
  }
  // A filter's radius is less than a sample of the whole view.
  return node.kind === 'local' ? cases.map((given) => ({ ...given, view: given.view ?? 'close' })) : cases;
}

const nameOf = (row) => `${row.type} ${row.version} ${row.case}`;
const frozen = new Set(readTable().map(nameOf));
const first = listNodes();
let added = 0;
for (const node of first.some(({ newest }) => newest > 1) ? listNodes('--newest') : first) {
  for (const given of casesOf(node)) {
    const row = { type: node.type, version: node.version ?? 1, ...given };
    if (frozen.has(nameOf(row))) continue;
    appendFileSync(
      TABLE,
      `${JSON.stringify({ ...row, hashes: await hashesOf(row, node.outputs, library) })}\n`,
    );
    added++;
  }
}

const hashes = JSON.parse(readFileSync('tests/frozen/hashes.json', 'utf8'));
const copies = new Set(
  readdirSync('tests/frozen').map((name) => readFileSync(`tests/frozen/${name}`, 'utf8')),
);
for (const name of readdirSync('graphs').filter((file) => file.endsWith('.json'))) {
  const text = readFileSync(`graphs/${name}`, 'utf8');
  if (copies.has(text)) continue;
  let copy = name;
  for (let number = 2; existsSync(`tests/frozen/${copy}`); number++)
    copy = name.replace('.json', `.${number}.json`);
  writeFileSync(`tests/frozen/${copy}`, text);
  const graph = library.parseGraph(text);
  for (const output of Object.keys(graph.nodes).filter((id) => graph.nodes[id].type === 'output'))
    hashes[`${copy}#${output}`] = digest((await library.render(graph, { size: 129, output })).data);
  console.log(`Froze graphs/${name} as ${copy}.`);
}
writeFileSync('tests/frozen/hashes.json', `${JSON.stringify(hashes, null, 2)}\n`);
console.log(`Added ${added} rows.`);
