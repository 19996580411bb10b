// From the files that a user hands over to one raster: which of them are the map, and how they join.
import { quote, TerraloomError } from '../../../graph/errors.ts';
import { LIMITS } from '../../../graph/limits.ts';
import { checkFileSize, decodeText } from '../../../graph/text.ts';
import { checkHeightmapSize, extensionOf, isManifestName, isRawName } from '../../names.ts';
import { isHeightmapName, rowOfName } from '../../table.ts';
import type { Raster, ReadOptions } from '../elevation.ts';
import { hasHeader, hasVagueName } from '../hdr/pairing.ts';
import type { InputFile } from '../input.ts';
import { joinByName, numberingOf } from './by-name.ts';
import { isLocated, joinByPlace, placedAt } from './by-place.ts';
import { joinByManifest, parseManifest } from './manifest.ts';
import { boundsOf, checkJoinedSize, type Tile } from './mosaic.ts';

export type ReadFile = (file: InputFile, options: ReadOptions) => Promise<Raster>;

/** What comes with a heightmap, by a word of its name. NUM and the like are the quality layers of ASTER, ALOS and Copernicus. */
const COMPANION =
  /(^|[^a-z])(hillshade|shaded?|preview|thumb(nail)?|browse|colou?r|albedo|normals?|weights?|splat(map)?|mask|control|slope|aspect|num|msk|stk|wbm|hem|edm|flm)([^a-z]|$)/i;
const HEIGHTS = /(^|[^a-z])height(s|map)?([^a-z]|$)/i;
const PICTURES = ['png', 'jpg', 'jpeg', 'webp', 'bmp', 'tga'];

function baseName({ name }: InputFile): string {
  return name.replace(/.*[/\\]/, '');
}

/** Without those that `isOther`, unless that is all of them. */
function without(files: readonly InputFile[], isOther: (file: InputFile) => boolean): readonly InputFile[] {
  return files.every(isOther) ? files : files.filter((file) => !isOther(file));
}

/** Those whose names make them the heights. */
function likeliest(files: readonly InputFile[]): readonly InputFile[] {
  const plain = without(files, (file) => COMPANION.test(baseName(file)));
  return without(plain, (file) => !HEIGHTS.test(baseName(file)));
}

/** One at a time, so that `check` can refuse a set that is too large before the rest is unpacked. */
async function readTiles(
  files: readonly InputFile[],
  options: ReadOptions,
  read: ReadFile,
  check?: (tile: Tile, first: Tile) => void,
): Promise<Tile[]> {
  checkHeightmapSize(files.reduce((sum, { size }) => sum + size, 0));
  const tiles: Tile[] = [];
  let samples = 0;
  for (const file of files) {
    const raster = await read(file, options).catch((error: unknown) => {
      if (error instanceof Error) error.message = `${baseName(file)}: ${error.message}`;
      throw error;
    });
    const tile = { ...raster, name: baseName(file) };
    tiles.push(tile);
    check?.(tile, tiles[0]);
    // With room for overlaps.
    if ((samples += tile.data.length) > 1.1 * LIMITS.raster * LIMITS.raster)
      throw new TerraloomError(
        `Together the tiles are over the limit of ${LIMITS.raster} x ${LIMITS.raster} samples.`,
      );
  }
  return tiles;
}

async function readListed(
  listing: InputFile,
  files: readonly InputFile[],
  options: ReadOptions,
  read: ReadFile,
): Promise<Raster> {
  checkFileSize(listing.size);
  const manifest = parseManifest(decodeText(await listing.bytes()), baseName(listing));
  const folder = listing.name.slice(0, -baseName(listing).length);
  const named = new Map(files.map((file) => [file.name, file]));
  const present = manifest.files.filter(({ file }) => named.has(folder + file));
  if (present.length === 0)
    throw new TerraloomError(`None of the files that ${quote(baseName(listing))} lists came with it.`);
  const [{ file: name }] = present;
  const raw: ReadOptions = {
    width: manifest.width,
    byteOrder: 'little',
    sampleType: extensionOf(name) === 'r32' ? 'float32' : 'uint16',
  };
  const listed = present.flatMap(({ file }) => named.get(folder + file) ?? []);
  const tiles = await readTiles(
    listed,
    { ...(isRawName(name) && raw), ...options, noData: options.noData ?? 'none' },
    read,
  );
  const joined = joinByManifest(tiles, { ...manifest, files: present });
  if (present.length < manifest.files.length)
    joined.warnings.push(
      `Only ${present.length} of the ${manifest.files.length} tiles in its manifest came with it.`,
    );
  return joined;
}

async function readUnlisted(
  maps: readonly InputFile[],
  options: ReadOptions,
  read: ReadFile,
): Promise<Raster> {
  const numbering = numberingOf(maps.map(({ name }) => name));
  const [columns, rows] = [0, 1].map((axis) => new Set(numbering?.places.map((place) => place[axis])).size);
  const tiles = await readTiles(maps, options, read, (tile, first) => {
    if (isLocated(tile) && isLocated(first)) {
      const { width, height } = boundsOf([placedAt(first, first), placedAt(tile, first)]);
      checkJoinedSize(width, height);
    } else if (tile === first) {
      // The last column and row may be narrower.
      const least = (count: number, side: number): number => Math.max(side, (count - 1) * (side - 1) + 1);
      checkJoinedSize(least(columns, tile.width), least(rows, tile.height));
    }
  });
  const joined =
    (tiles.every(isLocated) ? joinByPlace(tiles) : undefined) ?? (numbering && joinByName(tiles, numbering));
  if (joined) return joined;
  throw new TerraloomError(
    `There are ${maps.length} heightmaps, such as ${quote(tiles[0].name)} and ${quote(tiles[1].name)}, and no georeference or names such as "land_x0_y0.png" place them side by side. Import the one that you want by itself.`,
  );
}

/** `given` are the files to choose from. A manifest among them may also list any of `all`. */
export async function readSet(
  given: readonly InputFile[],
  all: readonly InputFile[],
  options: ReadOptions,
  read: ReadFile,
): Promise<Raster> {
  const listings = given.filter(({ name }) => isManifestName(name));
  const manifests = likeliest(without(listings, ({ name }) => !/\.kit\.json$/i.test(name)));
  if (manifests.length > 1)
    throw new TerraloomError(
      `There are ${manifests.length} exports, such as ${quote(baseName(manifests[0]))} and ${quote(baseName(manifests[1]))}. Import one at a time.`,
    );
  if (manifests.length === 1) return readListed(manifests[0], all, options, read);

  const found = given.filter(({ name }) => isHeightmapName(name) && !rowOfName(name)?.archive);
  if (found.length === 0) throw new TerraloomError('There is no heightmap among the files.');
  const plain = without(found, ({ name }) => hasVagueName(name) && !hasHeader(name, all));
  const maps = without(likeliest(plain), ({ name }) => PICTURES.includes(extensionOf(name))).toSorted(
    (a, b) => (a.name < b.name ? -1 : 1),
  );
  const raster = maps.length === 1 ? await read(maps[0], options) : await readUnlisted(maps, options, read);
  const others = found.length - maps.length;
  if (others > 0) {
    const example = quote(baseName(found.find((file) => !maps.includes(file)) ?? found[0]));
    raster.warnings.push(
      `${others === 1 ? `${example} is` : `${others} files, such as ${example}, are`} assumed not to hold heights, and left out.`,
    );
  }
  return raster;
}
