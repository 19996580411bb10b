// What the tests of single readers share.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { summarise } from '../../src/formats/read/elevation.ts';
import { readElevation } from '../../src/formats/read/index.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { newFolder } from '../support/command.ts';
import { gdal, readWithGdal } from '../support/tools.ts';

export const sample = (name) => readFileSync(`tests/formats/samples/${name}`);

/** In the middle of other bytes, as a small Node Buffer is in its pool. */
function pooled(content) {
  const bytes = Buffer.from(content);
  return Buffer.concat([Buffer.alloc(3, 85), bytes, Buffer.alloc(64, 85)]).subarray(3, 3 + bytes.length);
}

/** `sidecars` are by name. */
export function read(content, name, options, sidecars = {}) {
  const others = Object.entries(sidecars).map(([other, text]) => [other, pooled(text)]);
  return readElevation(pooled(content), name, options, Object.fromEntries(others));
}

/** Width, height, lowest, highest, mean and missing, to six digits. */
export function figuresOf({ width, height, data }) {
  const { min, max, mean, missing } = summarise(data);
  return [width, height, min, max, mean, missing].map((value) => Number(value.toPrecision(6)));
}

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A folder with these files, in which GDAL and Terraloom both read. */
export function folderWith(files) {
  const folder = newFolder();
  folders.push(folder);
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return {
    translate: (from, to, options = '') =>
      gdal('gdal_translate', '-q', ...options.split(' ').filter(Boolean), path(from), path(to)),
    read: (name, options) =>
      read(
        readFileSync(path(name)),
        name,
        options,
        Object.fromEntries(readdirSync(folder).map((other) => [other, readFileSync(path(other))])),
      ),
    /** The first band, and the geotransform. */
    byGdal(name) {
      const { geoTransform, bands } = JSON.parse(gdal('gdalinfo', '-json', path(name)));
      const data = readWithGdal(path(name)).map((value) => (value === bands[0].noDataValue ? NaN : value));
      return { data, transform: geoTransform?.map((value) => expect.closeTo(value, 7)) };
    },
  };
}

/** With bytes changed, dropped or added, mostly in the header, or with its end cut off. */
export function damaged(bytes, alphabet = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255))) {
  const place = fc.oneof(fc.nat(Math.min(60, bytes.length)), fc.nat(bytes.length));
  const edit = fc.tuple(place, fc.constantFrom(1, 1, 1, 0, 2), fc.constantFrom(1, 1, 1, 0), alphabet);
  return fc
    .tuple(fc.array(edit, { maxLength: 4 }), fc.option(fc.nat(bytes.length), { freq: 2 }))
    .map(([edits, end]) => {
      const changed = [...bytes];
      for (const [at, dropped, added, byte] of edits) changed.splice(at, dropped, ...(added ? [byte] : []));
      return Uint8Array.from(changed.slice(0, end ?? undefined));
    });
}

export const TEXT = fc.constantFrom(...Buffer.from('0123456789.,;-e \n\t"={}x'));

/** It gives a whole map, or a refusal of the reader's own: not one that was wrapped round an exception. */
export async function expectSound(reading) {
  const result = await reading.catch((error) => error);
  if (result instanceof Error) {
    expect(result).toBeInstanceOf(TerraloomError);
    expect(result.message).not.toMatch(/could not be decoded \(|undefined/);
  } else {
    expect(result.data).toHaveLength(result.width * result.height);
    expect(result.data.some((value) => Math.abs(value) === Infinity)).toBe(false);
  }
}

/** An ESRI ASCII grid of 3 x 2 cells, one of them missing. */
export const ASC = `ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4100000\ncellsize 30\nNODATA_value -9999\n101 102 -9999\n300 120 4`;
