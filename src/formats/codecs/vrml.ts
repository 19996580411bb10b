// VRML 2.0.
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Surface } from '../surface.ts';
import { textRows } from '../text-rows.ts';

/** An ElevationGrid, as the tool of Frade et al. wrote. */
export function writeMetres(surface: Surface): Bytes {
  const { width, height, spacing, origin } = surface;
  return joinBytes([
    `#VRML V2.0 utf8\nTransform {\ntranslation ${origin[0]} 0 ${origin[1]}\nchildren [\nShape {\n`,
    'appearance Appearance { material Material { diffuseColor 0.5 0.55 0.4 } }\ngeometry ElevationGrid {\n',
    `xDimension ${width}\nzDimension ${height}\nxSpacing ${spacing[0]}\nzSpacing ${spacing[1]}\ncreaseAngle 1\nheight [\n`,
    ...textRows(surface),
    ']\n}\n}\n]\n}\n',
  ]);
}
