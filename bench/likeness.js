// Matching real places: evolved landscapes beside the best of random ones and evolved programmes, at equal processor time.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseGraph, readHeightmaps, render } from 'terraloom';
import { undrained } from '../tests/support/hollows.js';
import { geomorphonDistance, geomorphonsOf } from './geomorphons.js';
import { report } from './measure.js';

const LAND = process.env.TERRALOOM_LAND ?? '../shared/land';
/** Metres a cell, and metres a stored unit. */
const PLACES = [
  { file: 'bigtujunga.tif', cell: 30, unit: 1 },
  { file: 'aiguestortes_20m.png', cell: 20, unit: 0.1 },
  { file: 'sthelens_10m.png', cell: 10, unit: 0.1 },
  { file: 'gabilan.bil', cell: 1, unit: 1, header: 'gabilan.hdr' },
];
const SEARCH_SEEDS = [21, 22];
/** Of each winner: its own, and others that the search never saw. */
const TERRAIN_SEEDS = [0, 1, 2];
/** Samples a side that are compared, which is twice what the search judges at. */
const SIDE = 257;

const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const TIMER = `data:text/javascript,process.on('exit',()=>console.log(process.cpuUsage().user/1e6))`;
const folder = mkdtempSync(join(tmpdir(), 'terraloom-'));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The largest central square whose samples fall on whole cells. */
async function centreOf({ file, cell, unit, header }) {
  const names = header ? [file, header] : [file];
  const { width, height, data } = await readHeightmaps(
    names.map((name) => ({ name, bytes: readFileSync(join(LAND, name)) })),
  );
  const stride = Math.floor((Math.min(width, height) - 1) / (SIDE - 1));
  const [left, top] = [width, height].map((side) => (side - 1 - stride * (SIDE - 1)) >> 1);
  const metres = Float32Array.from(
    { length: SIDE * SIDE },
    (_, at) => unit * data[(top + stride * Math.floor(at / SIDE)) * width + left + stride * (at % SIDE)],
  );
  const path = join(folder, 'place.asc');
  const head = `ncols ${SIDE}\nnrows ${SIDE}\nxllcorner 500000\nyllcorner 4000000\ncellsize ${stride * cell}\n`;
  writeFileSync(path, head + metres.join(' '));
  return { path, metres, cell: stride * cell };
}

function evolve(place, seed, species, population, generations) {
  const out = join(folder, 'best.json');
  const size = population ? ['--population', population, '--generations', generations] : [];
  const flags = ['--species', species, '--like', place.path, '--seed', seed, '-o', out, ...size];
  const run = spawnSync(process.execPath, ['--import', TIMER, CLI, 'evolve', ...flags.map(String)], {
    encoding: 'utf8',
  });
  if (run.status !== 0) throw new Error(run.stderr);
  return { graph: parseGraph(readFileSync(out)), seconds: Number(run.stdout) };
}

function deviationOf(values) {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** All are scaled to the place's relief, which a programme knows nothing of. */
async function measure(graph, place) {
  const wanted = geomorphonsOf(place.metres, place.cell);
  const [distances, hollows] = [[], []];
  for (const seed of TERRAIN_SEEDS) {
    const { data } = await render(graph, { size: SIDE, seed });
    const scale = deviationOf(place.metres) / deviationOf(data);
    const metres = data.map((height) => height * scale);
    distances.push(geomorphonDistance(wanted, geomorphonsOf(metres, place.cell)));
    hollows.push(undrained(data));
  }
  return { distance: mean(distances), hollows: mean(hollows) };
}

/** The rivals' searches are sized by what their last one cost, so that they get at least as much time. */
const rivals = [
  {
    name: 'best random landscape',
    count: 540,
    run: (place, seed, count) => evolve(place, seed, 'landscape', count, 1),
  },
  {
    name: 'evolved programme',
    count: 210,
    run: (place, seed, count) => evolve(place, seed, 'programme', 40, count),
  },
];

for (const given of existsSync(LAND) ? PLACES : []) {
  const place = await centreOf(given);
  const results = new Map(['evolved landscape', ...rivals.map(({ name }) => name)].map((name) => [name, []]));
  const record = async (name, { graph, seconds }) =>
    results.get(name).push({ seconds, ...(await measure(graph, place)) });
  for (const seed of SEARCH_SEEDS) {
    const ours = evolve(place, seed, 'landscape');
    await record('evolved landscape', ours);
    for (const rival of rivals) {
      let theirs = rival.run(place, seed, rival.count);
      while (theirs.seconds < 0.9 * ours.seconds) {
        rival.count = Math.ceil((1.05 * rival.count * ours.seconds) / theirs.seconds);
        theirs = rival.run(place, seed, rival.count);
      }
      await record(rival.name, theirs);
    }
  }
  report(given.file, 'the place: hollows', 100 * undrained(place.metres), '%');
  for (const [name, runs] of results) {
    const seconds = mean(runs.map((run) => run.seconds)).toFixed(0);
    for (const key of ['distance', 'hollows'])
      report(given.file, `${name}, ${seconds} s: ${key}`, 100 * mean(runs.map((run) => run[key])), '%');
  }
}
if (!existsSync(LAND))
  console.log('Likeness is skipped: set TERRALOOM_LAND to the folder of elevation files.');
rmSync(folder, { recursive: true });
