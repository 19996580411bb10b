// Renders the picture of each example that has a title, for the editor's gallery and the README, one at three zooms,
// and a first generation of landscapes.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { parseGraph, renderShaded } from '../dist/node/index.js';

const FLAGS = { moon: ['--airless'] };
const wanted = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'terraloom-'));
mkdirSync('graphs/pictures', { recursive: true });

for (const file of readdirSync('graphs').filter((name) => name.endsWith('.json'))) {
  const name = file.replace('.json', '');
  if (!JSON.parse(readFileSync(`graphs/${file}`, 'utf8')).title) continue;
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const png = join(folder, `${name}.png`);
  const flags = ['--shaded', '--perspective', '--size', '769', ...(FLAGS[name] ?? [])];
  execFileSync(process.execPath, ['dist/node/cli.js', 'render', `graphs/${file}`, '-o', png, ...flags], {
    stdio: 'inherit',
  });
  writeFileSync(`graphs/pictures/${name}.jpg`, jpeg.encode(PNG.sync.read(readFileSync(png)), 78).data);
}

if (wanted.length === 0 || wanted.includes('first-generation')) {
  const [columns, width, height, gap] = [4, 385, 257, 4];
  const sheet = new PNG({ width: columns * (width + gap) - gap, height: 3 * (height + gap) - gap });
  execFileSync(process.execPath, ['dist/node/cli.js', 'breed', '-o', join(folder, 'first.json')], {
    stdio: 'inherit',
  });
  const names = readdirSync(folder).filter((name) => name.startsWith('first_'));
  for (const [index, name] of names.entries()) {
    const { pixels } = await renderShaded(parseGraph(readFileSync(join(folder, name))), {
      size: width,
      perspective: true,
    });
    const [left, top] = [(index % columns) * (width + gap), Math.floor(index / columns) * (height + gap)];
    PNG.bitblt({ width, height, data: Buffer.from(pixels.buffer) }, sheet, 0, 0, width, height, left, top);
  }
  writeFileSync('docs/images/first-generation.jpg', jpeg.encode(sheet, 85).data);
}
rmSync(folder, { recursive: true });

/** Where the README's picture zooms in, in world widths. */
const CENTRE = { x: 0.545, y: 0.6 };
if (wanted.length === 0 || wanted.includes('zooms')) {
  const alpine = parseGraph(readFileSync('graphs/alpine.json', 'utf8'));
  for (const zoom of [1, 4, 16]) {
    const size = 1 / zoom;
    const region = zoom > 1 ? { x: CENTRE.x - size / 2, y: CENTRE.y - size / 2, size } : undefined;
    const { width, height, pixels } = await renderShaded(alpine, { size: 513, region });
    writeFileSync(`docs/images/zoom-${zoom}.jpg`, jpeg.encode({ width, height, data: pixels }, 88).data);
  }
}
