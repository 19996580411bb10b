// What the small files beside a raster say of it: a world file, a .prj, and GDAL's .aux.xml.
import { parseNumber } from '../../graph/params.ts';
import type { FileContext } from '../codec.ts';
import { extensionOf } from '../names.ts';
import type { Raster } from './elevation.ts';
import { bandFacts, elementText } from './gdal-metadata.ts';
import { isUsable, regridded, type Transform } from './geo/georeference.ts';
import { crsOfWkt } from './geo/wkt.ts';

/** Six lines, which place the centre of the first cell. */
function transformOfWorldFile(text: string): Transform | undefined {
  const words = text.replaceAll('\x1a', '').trim().split(/\s+/);
  const [a, d, b, e, x, y] = words.map((word) => parseNumber(word.replace(',', '.')) ?? NaN);
  const transform = regridded([x, a, b, y, d, e], [-0.5, -0.5]);
  return isUsable(transform) ? transform : undefined;
}

function transformOfAux(xml: string): Transform | undefined {
  const numbers = elementText(xml, 'GeoTransform')?.split(',').map(Number);
  return numbers?.length === 6 && isUsable(numbers as Transform) ? (numbers as Transform) : undefined;
}

/** For .tif they are .tfw, .tifw and .wld. */
function worldFileExtensions(name: string): string[] {
  const extension = extensionOf(name);
  return [`${extension.slice(0, 1)}${extension.slice(-1)}w`, `${extension}w`, 'wld'];
}

/** As in GDAL, an .aux.xml overrules the raster, and the others only add what it lacks. */
export async function withSidecars(raster: Raster, file: FileContext): Promise<Raster> {
  const warnings = [...raster.warnings];
  const read = async <Value>(extension: string, parse: (text: string) => Value | undefined, lack: string) => {
    const text = await file.sidecarText(extension);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined)
      warnings.push(`The .${extension} file beside it was left out: it ${lack}.`);
    return value;
  };
  const aux = (await file.sidecarText('aux.xml')) ?? '';
  let transform = transformOfAux(aux) ?? raster.georeference?.transform;
  for (const extension of worldFileExtensions(file.name))
    transform ??= await read(
      extension,
      transformOfWorldFile,
      'does not hold the six numbers of a world file',
    );
  const crs =
    crsOfWkt(elementText(aux, 'SRS') ?? '') ??
    raster.georeference?.crs ??
    raster.crs ??
    (await read('prj', crsOfWkt, 'names no coordinate system that Terraloom reads'));
  return {
    ...raster,
    ...bandFacts(aux, warnings),
    georeference: transform && { transform, crs },
    crs,
    warnings,
  };
}
