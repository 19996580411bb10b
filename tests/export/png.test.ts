// PNGs that the workers pack, read back by pngjs and by Node's zlib, which also checks the stream's checksum.
import { inflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { renderGraph } from '../../src/engine/render.ts';
import { encode } from '../../src/export/encode.ts';
import { exportOutput } from '../../src/export/export.ts';
import { packImage } from '../../src/export/png/png.ts';
import { encodePng, STRIP_ROWS } from '../../src/formats/png-writer.ts';
import { chunksOf } from '../../src/formats/png.ts';
import { localEngine } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';

const engine = localEngine();
const SIZE = [70, 4 * STRIP_ROWS + 1];
const NODES = {
  noise: { type: 'noise.perlin' },
  rough: { type: 'fractal.diamond-square', params: { grid: 33 } },
  soft: { type: 'filter.smooth', params: { radius: 0.01 }, inputs: { in: 'rough' } },
  land: { type: 'math.add', inputs: { a: 'noise', b: 'soft' } },
};
const LAND = graphOf(NODES, 'land');
const COLOURS = graphOf({ ...NODES, paint: { type: 'colour.gradient', inputs: { in: 'noise' } } }, 'paint');
const WEIGHTS = graphOf({ ...NODES, splat: { type: 'colour.splat', inputs: { third: 'noise' } } }, 'splat');
COLOURS.nodes.height.carries = WEIGHTS.nodes.height.carries = 'colour';

const write = (graph, options, sink?) =>
  exportOutput(engine, graph, { size: SIZE, format: 'png', carryGraph: false, ...options }, encode, sink);
const decode = (bytes) => PNG.sync.read(Buffer.from(bytes), { skipRescale: true });
const same = (a, b) => Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(new Uint8Array(b.buffer));

test.each([[undefined], [[0.9, 1.1]], ['auto']])(
  'with the range %j, a PNG has the levels and the report of an .r16',
  async (range) => {
    const { bytes, ...report } = await write(LAND, { range, threads: 3 });
    const { bytes: raw, ...expected } = await write(LAND, { range, format: 'r16' });
    const { width, height, depth, data } = decode(bytes);
    expect([width, height, depth]).toEqual([...SIZE, 16]);
    expect(
      same(
        data.filter((_, at) => at % 4 === 0),
        raw,
      ),
    ).toBe(true);
    expect(report).toEqual(expected);
    expect(report.clipped > 0).toBe(range !== 'auto');
  },
);

test.each([
  ['colours', COLOURS, false],
  ['layer weights', WEIGHTS, true],
])('a PNG of %s has the pixels of a render', async (_, graph, alpha) => {
  const png = decode((await write(graph, { threads: 2 })).bytes);
  const { pixels } = await renderGraph(engine, graph, { size: SIZE });
  expect([png.alpha, same(png.data, pixels)]).toEqual([alpha, true]);
});

test.each([
  ['levels', LAND, undefined],
  ['levels', LAND, 'auto'],
  ['picture', COLOURS, undefined],
])(
  '%s have the same bytes on any number of threads, and with no workers (%#)',
  async (content, graph, range) => {
    const surface = await renderGraph(engine, graph, { size: SIZE });
    const { bytes } = await encode({ content, surface }, { format: 'png', range });
    for (const threads of [1, 2, 5])
      expect(same((await write(graph, { range, threads })).bytes, bytes)).toBe(true);
  },
);

test('strips of any length and content join into a sound stream', () => {
  // Around the sizes at which the deflater's buffer fills, too.
  const widths = fc.oneof(fc.integer({ min: 1, max: 700 }), fc.constantFrom(1023, 1364, 1706, 2047));
  const image = fc.tuple(widths, fc.constantFrom(1, 95, 96, 97, 200), fc.constantFrom(0, 3, 255), fc.nat());
  fc.assert(
    fc.property(image, ([width, height, mask, seed]) => {
      let state = seed;
      const samples = new Uint8Array(width * height).map(
        () => ((state = Math.imul(state, 1664525) + 1013904223) >>> 24) & mask,
      );
      const bytes = encodePng({ width, pixelBytes: 1, samples });
      const stream = [...chunksOf(bytes)].flatMap(({ type, data }) => (type === 'IDAT' ? [data] : []));
      expect(inflateSync(Buffer.concat(stream)).length).toBe(samples.length + height);
      const { data } = decode(bytes);
      expect(samples.every((sample, at) => sample === data[4 * at])).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test('pieces are passed on in order, though the last band is packed first', async () => {
  const rows = {
    width: 9,
    pixelBytes: 1,
    samples: new Uint8Array(9 * 3 * STRIP_ROWS).map((_, at) => at % 251),
  };
  const held = [];
  const backwards = {
    allowThreads() {},
    async run(...job) {
      const strips = await engine.run(...job);
      await new Promise((release) => held.push(release) === 3 && held.toReversed().forEach((go) => go()));
      return strips;
    },
  };
  const pieces = [];
  await packImage(backwards, rows, { threads: 3 }, { write: (piece) => pieces.push(piece) });
  expect(same(Buffer.concat(pieces), encodePng(rows))).toBe(true);
});

test('the first pieces leave before the last band is sampled, and progress rises to 1', async () => {
  const [reports, progressAtPiece] = [[], []];
  const onProgress = (done) => reports.push(done);
  const { bytes } = await write(LAND, { threads: 1, onProgress }, () => progressAtPiece.push(reports.at(-1)));
  expect([bytes.length, progressAtPiece[1] < 0.7, reports[0], reports.at(-1)]).toEqual([0, true, 0, 1]);
  expect(reports).toEqual([...new Set(reports)].toSorted((a, b) => a - b));
});

test.each(['fails', 'cancels'])('nothing more is written once the sink %s', async (how) => {
  const controller = new AbortController();
  let pieces = 0;
  const sink = () => {
    if (++pieces < 2) return;
    if (how === 'fails') throw new Error('Enough.');
    controller.abort(new Error('Enough.'));
  };
  await expect(write(LAND, { threads: 3, signal: controller.signal }, sink)).rejects.toThrow('Enough.');
  await write(LAND, { threads: 3 });
  expect(pieces).toBe(2);
});
