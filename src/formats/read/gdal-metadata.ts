// What GDAL records of the first band, as XML: in a TIFF's GDAL_METADATA tag, or in an .aux.xml file.
import { quote } from '../../graph/errors.ts';
import type { Raster } from './elevation.ts';
import { metresInUnitNamed } from './units.ts';

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

export function elementText(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}(?:\\s[^<>]*)?>([^<]*)<`)
    .exec(xml)?.[1]
    .replaceAll(/&(quot|apos|lt|gt|amp);/g, (_, entity: string) => ENTITIES[entity]);
}

/** Only those that are there. A unit that is not known adds to `warnings`. */
export function bandFacts(
  xml: string,
  warnings: string[],
): Pick<Raster, 'scale' | 'offset' | 'unit' | 'noData'> {
  const items = [...xml.matchAll(/<Item\s([^<>]*)>([^<]*)</g)];
  const item = (attribute: RegExp): string | undefined =>
    items.find(([, attributes]) => attribute.test(attributes) && !/sample="[1-9]/.test(attributes))?.[2];
  const band = xml.split('<PAMRasterBand').find((part) => /^\s+band="1"/.test(part)) ?? '';
  const [scale, offset, noData] = [
    item(/role="scale"/) ?? elementText(band, 'Scale'),
    item(/role="offset"/) ?? elementText(band, 'Offset'),
    elementText(band, 'NoDataValue'),
  ].map((text) => Number.parseFloat(text ?? ''));
  const name = (item(/role="unittype"/) ?? elementText(band, 'UnitType') ?? item(/name="units?"/i))?.trim();
  const unit = metresInUnitNamed(name ?? '');
  if (name && !unit)
    warnings.push(`It gives its unit as ${quote(name)}, which is no length that Terraloom knows.`);
  return {
    ...(Number.isFinite(scale) && scale !== 0 && { scale }),
    ...(Number.isFinite(offset) && { offset }),
    ...(!Number.isNaN(noData) && { noData }),
    ...(unit && { unit }),
  };
}
