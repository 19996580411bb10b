// Heightmap files for the tests of reading.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readFiles } from '../../src/formats/read/index.ts';
import { inputOf } from '../../src/formats/read/input.ts';

/** A slope with a hill on it that no flip leaves the same, in whole metres. */
export function hill(width, height) {
  return Float32Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    return Math.round(900 + 7 * x + 3 * y + 200 * Math.sin(x / 9) * Math.cos(y / 7));
  });
}

export function esriGrid(data, width, { x = 0, y = 0, cell = 1, more = '' } = {}) {
  const header = `ncols ${width}\nnrows ${data.length / width}\nxllcorner ${x}\nyllcorner ${y}\ncellsize ${cell}\n`;
  return Buffer.from(`${header}${more}${[...data].map((value) => value.toFixed(4)).join(' ')}\n`);
}

/** Files by their names, as in one drop. */
export function readTogether(files, options) {
  return readFiles(
    Object.entries(files).map(([name, content]) => inputOf(name, Buffer.from(content))),
    options,
  );
}

/** With the files beside it that have its name. */
export function readFromDisk(path, options) {
  const start = basename(path).replace(/\.[^.]*$/, '.');
  const beside = readdirSync(dirname(path)).filter((name) => name.startsWith(start));
  const input = (name) => inputOf(name, readFileSync(join(dirname(path), name)));
  return readFiles([input(basename(path))], options, beside.map(input));
}
