// Coordinate systems as text: WKT 1 in its OGC and Esri dialects, WKT 2, and the keywords of old Arc/Info .prj files.
import { cosDegrees } from '../../../kernels/math/scalar.ts';
import { metresInUnitNamed } from '../units.ts';
import { geographicCrs, projectedCrs, WGS84, type Crs, type Cylinder } from './crs.ts';

interface Element {
  keyword: string;
  values: string[];
  children: Element[];
}

const DEEPEST = 20;

/** Undefined if the brackets do not match. */
function parse(text: string): Element | undefined {
  const open: Element[] = [{ keyword: '', values: [], children: [] }];
  for (const [token, word, bracket] of text.matchAll(/"[^"]*"|([^\s"[\](),]+)(\s*[[(])?|[\])]/g)) {
    const parent = open[open.length - 1];
    if (bracket) {
      const element = { keyword: word.toUpperCase(), values: [], children: [] };
      parent.children.push(element);
      if (open.push(element) > DEEPEST) return undefined;
    } else if (word || token[0] === '"') parent.values.push(token.replaceAll('"', ''));
    else if (open.length > 1) open.pop();
  }
  return open.length === 1 ? open[0] : undefined;
}

function childOf(element: Element | undefined, keyword: RegExp): Element | undefined {
  return element?.children.find((child) => keyword.test(child.keyword));
}

/** The first, from the outside in. */
function find(element: Element, keyword: RegExp): Element | undefined {
  return childOf(element, keyword) ?? element.children.map((child) => find(child, keyword)).find(Boolean);
}

function positive(text: string | undefined): number | undefined {
  return Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined;
}

/** Metres or radians. WKT 2 may give it in each axis. */
function unitOf(element: Element | undefined): number | undefined {
  return positive((childOf(element, /UNIT$/) ?? childOf(childOf(element, /^AXIS$/), /UNIT$/))?.values[1]);
}

function cylinderOf(system: Element, unit: number): Cylinder | undefined {
  const name = find(system, /^(PROJECTION|METHOD)$/)?.values[0] ?? '';
  const isMercator = /^mercator|pseudo.mercator/i.test(name);
  if (!isMercator && !/equirect|equidistant.cyl|plate.carr|simple.cyl/i.test(name)) return undefined;
  const isWeb = /pseudo|auxiliary|web.mercator/i.test(name + system.values[0]);
  const { children } = childOf(system, /^CONVERSION$/) ?? system;
  const parameter = (pattern: RegExp): number | undefined =>
    Number(
      children.find(({ keyword, values }) => keyword === 'PARAMETER' && pattern.test(values[0]))?.values[1],
    ) || undefined;
  return {
    method: isMercator ? (isWeb ? 'web-mercator' : 'mercator') : 'equirectangular',
    scale: parameter(/scale.factor/i) ?? cosDegrees(parameter(/standard.parallel/i) ?? 0),
    northing: unit * (parameter(/false.northing/i) ?? 0),
  };
}

function heightUnitOf(root: Element, system: Element): number | undefined {
  const vertical = find(root, /^VERT(_?CS|CRS|ICALCRS)$/);
  if (!vertical) {
    const axis = system.children.find(({ keyword, values }) => keyword === 'AXIS' && /^up$/i.test(values[1]));
    return unitOf(axis);
  }
  const isDepth = vertical.children.some(
    ({ values: [name, value] }) => /^down$/i.test(value) || (/^direction$/i.test(name) && Number(value) < 0),
  );
  return (unitOf(vertical) ?? 1) * (isDepth ? -1 : 1);
}

/** Lines such as "Projection UTM", "Units FEET" and "Zunits METERS". */
function crsOfKeywords(text: string): Crs | undefined {
  const [projection, units, heights] = ['projection', 'units', 'zunits'].map(
    (key) => new RegExp(`^[ \\t]*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toLowerCase() ?? '',
  );
  if (!projection) return undefined;
  // Arc/Info's foot is the US survey foot.
  const metresIn = (name: string): number | undefined => metresInUnitNamed(name === 'feet' ? 'ftUS' : name);
  const heightUnit = metresIn(heights);
  return projection === 'geographic'
    ? { ...geographicCrs(), unit: units === 'ds' ? 1 / 3600 : 1, heightUnit }
    : { ...projectedCrs(), unit: metresIn(units) ?? 1, heightUnit };
}

/** Undefined if the text names no coordinate system. */
export function crsOfWkt(text: string): Crs | undefined {
  const root = parse(text);
  const plane = root && find(root, /^(PROJCS|PROJCRS|PROJECTEDCRS|LOCAL_CS|ENGCRS)$/);
  const system = plane ?? (root && find(root, /^GEO(GCS|GCRS|DCRS|GRAPHICCRS|DETICCRS)$/));
  if (!root || !system) return crsOfKeywords(text);
  const [authority, code] = childOf(system, /^(AUTHORITY|ID)$/)?.values ?? [];
  const epsg = /^epsg$/i.test(authority) ? positive(code) : undefined;
  const shape = find(system, /^(SPHEROID|ELLIPSOID)$/);
  const [radius, inverse] = [1, 2].map((at) => positive(shape?.values[at]));
  const given = unitOf(system);
  // Files round the degree's radians to anything from 8 digits up.
  const unit = plane ? (given ?? 1) : given ? Number(((given * 180) / Math.PI).toPrecision(7)) : 1;
  return {
    geographic: !plane,
    unit,
    ellipsoid: radius
      ? { radius: radius * (unitOf(shape) ?? 1), flattening: inverse ? 1 / inverse : 0 }
      : WGS84,
    cylinder: plane && cylinderOf(plane, unit),
    heightUnit: heightUnitOf(root, system),
    epsg,
    wkt: text.trim(),
  };
}
