import { unpackRaster } from '../../src/formats/packing.ts';
import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { readRasterSize } from '../../src/graph/forms/raster.ts';
import { choice, number, textParam, type NumberParam } from '../../src/graph/params.ts';
import { fillMissing } from '../../src/kernels/filters/inpaint.ts';
import { calculate, makeFinite } from '../../src/kernels/math/arithmetic.ts';
import { sumOverAxes } from '../../src/kernels/sampling/coordinates.ts';
import { resample } from '../../src/kernels/sampling/resample.ts';

function fileValue(label: string, value: number, help: string): NumberParam & { wire?: never } {
  return number({
    label,
    help,
    default: value,
    limits: [-1e12, 1e12],
    slider: [-500, 9000],
    practical: true,
  });
}

/** Back and forth between 0 and `last`. A repeated edge would show as streaks. */
function folded(place: number, last: number): number {
  return Math.abs(place - 2 * last * Math.round(place / (2 * last || 1)));
}

export default defineWorld({
  type: 'import.heightmap',
  label: 'Heightmap file',
  family: 'shape',
  help: 'Real terrain, or a heightmap from another tool. It is kept inside the graph. Drop a file on the canvas to add one.',
  keywords: ['import', 'dem', 'geotiff', 'srtm', 'png', 'elevation', 'image', 'open'],
  inputs: {},
  outputs: {
    out: field('Out', 'The terrain. Missing cells are filled, and beyond its edge the map is mirrored.'),
    missing: mask(
      'Missing',
      'Where the file has no data, and where a map that is not square leaves the world uncovered.',
    ),
  },
  params: {
    raster: textParam({
      label: 'File',
      help: "The file's heights, compressed without loss.",
      default: '',
      form: 'raster',
      role: 'asset',
      read: readRasterSize,
    }),
    low: fileValue('Value at 0', 0, "The file's value that becomes height 0."),
    high: fileValue(
      'Value at 1',
      1,
      "The file's value that becomes height 1. Raising it flattens the terrain.",
    ),
    fit: choice({
      label: 'Fit',
      help: 'What to do with a map that is not square: fit all of it inside the world, fill the world and crop the rest, or stretch it.',
      default: 'inside',
      options: { inside: 'Inside', fill: 'Fill', stretch: 'Stretch' },
      practical: true,
    }),
    cell: number({
      label: 'Cell aspect',
      help: 'The aspect ratio of one pixel of the file: its north-south length divided by its east-west width.',
      default: 1,
      limits: [0.001, 1000],
      slider: [0.5, 4],
      scale: 'log',
      practical: true,
    }),
  },
  build({ params }) {
    const map = unpackRaster(params.raster);
    const { width, data: heights } = map ?? { width: 1, data: Float32Array.of(NaN) };
    const missing = heights.some(Number.isNaN)
      ? heights.map((value) => Number(Number.isNaN(value)))
      : undefined;
    fillMissing(heights, width);
    makeFinite(heights);
    return { width, heights, missing, note: map ? undefined : 'Choose a file in the inspector.' };
  },
  keepsDetail: false,
  sample({ outputs, at, params: { low, high, fit, cell } }, { width, heights, missing }) {
    const height = heights.length / width;
    // The map's sides, and the world's, in cell widths.
    const sides = [Math.max(1, width - 1), Math.max(1, height - 1) * cell];
    const world = fit === 'inside' ? Math.max(...sides) : Math.min(...sides);
    const [xs, ys] = [at.xs, at.ys].map((places, axis) => {
      const scale = fit === 'stretch' ? 1 : world / sides[axis];
      const last = (axis === 0 ? width : height) - 1;
      return scale === 1
        ? places.map((place) => place * last)
        : places.map((place) => (0.5 + (place - 0.5) * scale) * last);
    });
    const [area, cells] = [
      { spacing: 1, phaseX: 0, phaseY: 0, left: 0, top: 0, width, height },
      { grid: at.grid, xs, ys },
    ];
    const mirrored = {
      grid: at.grid,
      xs: xs.map((x) => folded(x, width - 1)),
      ys: ys.map((y) => folded(y, height - 1)),
    };
    resample(outputs.out, { area, data: heights }, mirrored);
    calculate('remap', outputs.out, outputs.out, low, high, 0, 1);
    sumOverAxes(
      outputs.missing,
      cells,
      (x) => Number(x < -0.5 || x > width - 0.5),
      (y) => Number(y < -0.5 || y > height - 0.5),
    );
    if (missing) {
      const holes = new Float32Array(outputs.missing.length);
      resample(holes, { area, data: missing }, cells);
      calculate('maximum', outputs.missing, outputs.missing, holes);
    }
    calculate('clamp', outputs.missing, outputs.missing, 0, 1);
  },
});
