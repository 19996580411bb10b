import { unpackRaster } from '../../src/formats/packing.ts';
import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { readRasterSize } from '../../src/graph/forms/raster.ts';
import { choice, number, textParam, type NumberParam } from '../../src/graph/params.ts';
import { fillMissing } from '../../src/kernels/filters/inpaint.ts';
import { makeFinite } from '../../src/kernels/math/arithmetic.ts';
import { boundedAt } from '../../src/kernels/sampling/bounded.ts';
import { resampleBounded } from '../../src/kernels/sampling/resample-bounded.ts';
import { mapSampler } from './_placement.ts';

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

export default defineWorld({
  type: 'import.heightmap',
  version: 2,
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
  ...mapSampler(boundedAt, resampleBounded),
});
