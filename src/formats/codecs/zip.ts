// A zip file with one heightmap in it.
import { unzipSync } from 'fflate';
import { quote, TerraloomError } from '../../graph/errors.ts';
import type { FileContext } from '../codec.ts';
import { checkHeightmapSize } from '../names.ts';
import { cutOff, type Elevation, type ReadOptions } from '../read/elevation.ts';

export function read(
  bytes: Uint8Array,
  _options: ReadOptions,
  { isEntry, readEntry }: FileContext,
): Promise<Elevation> {
  const found: { name: string; originalSize: number }[] = [];
  try {
    unzipSync(bytes, { filter: (entry) => found.push(entry) < 0 });
  } catch {
    throw cutOff('zip');
  }
  const maps = found.filter(({ name }) => isEntry(name) && !/(^|\/)(__MACOSX|\.)/.test(name));
  if (maps.length !== 1)
    throw new TerraloomError(
      maps.length === 0
        ? 'The zip file holds no heightmap.'
        : `The zip file holds ${maps.length} heightmaps, such as ${quote(maps[0].name)} and ${quote(maps[1].name)}. Unpack the one that you want.`,
    );
  const [{ name, originalSize }] = maps;
  checkHeightmapSize(originalSize);
  return readEntry(unzipSync(bytes, { filter: (entry) => entry.name === name })[name], name);
}
