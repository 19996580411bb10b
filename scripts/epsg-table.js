// Writes src/formats/read/geo/epsg-table.ts from PROJ's copy of the EPSG dataset. Needs sqlite3.
// Usage: node scripts/epsg-table.js PATH/TO/proj.db
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

const query = (sql) =>
  JSON.parse(execFileSync('sqlite3', ['-json', process.argv[2], sql], { encoding: 'utf8' }) || '[]');

/** Rows of `value` and `code`, as each value with its codes in runs: "2222-2224 2229". */
function grouped(rows) {
  const groups = new Map();
  for (const { value, code } of rows.toSorted((a, b) => a.code - b.code)) {
    const runs = groups.get(value) ?? groups.set(value, []).get(value);
    if (runs.at(-1)?.[1] === code - 1) runs.at(-1)[1] = Number(code);
    else runs.push([Number(code), Number(code)]);
  }
  const listed = (runs) => runs.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(' ');
  return JSON.stringify([...groups].map(([value, runs]) => [value, listed(runs)]));
}

const byAxis = (table, value, where) =>
  query(`SELECT ${value} AS value, crs.code FROM ${table} crs
    JOIN axis ON axis.coordinate_system_auth_name = crs.coordinate_system_auth_name
      AND axis.coordinate_system_code = crs.coordinate_system_code AND coordinate_system_order = 1
    JOIN unit_of_measure unit ON unit.auth_name = axis.uom_auth_name AND unit.code = axis.uom_code
    WHERE crs.auth_name = 'EPSG' AND ${where}`);

/** A standard parallel counts as the scale that it gives the equator of a sphere. */
const byMethod = (methods) =>
  query(`SELECT conversion.*, crs.code AS crs_code FROM projected_crs crs
    JOIN conversion ON conversion.auth_name = conversion_auth_name AND conversion.code = conversion_code
    WHERE crs.auth_name = 'EPSG' AND method_code IN (${methods})`).map((row) => {
    const parameter = (code) =>
      row[`param${[1, 2, 3, 4, 5].find((at) => Number(row[`param${at}_code`]) === code)}_value`];
    const scale = parameter(8805) ?? Math.cos(((parameter(8823) ?? 0) * Math.PI) / 180);
    return { code: row.crs_code, value: JSON.stringify([Number(scale.toFixed(6)), parameter(8807) ?? 0]) };
  });

const cylinders = (methods) =>
  JSON.stringify(JSON.parse(grouped(byMethod(methods))).map(([value, codes]) => [JSON.parse(value), codes]));

const [{ value: version }] = query(`SELECT value FROM metadata WHERE key = 'EPSG.VERSION'`);
writeFileSync(
  new URL('../src/formats/read/geo/epsg-table.ts', import.meta.url),
  `// Written by scripts/epsg-table.js, from the EPSG Dataset ${version} (IOGP). Each row is a value, and the codes that have it.
export type Rows<Value> = readonly (readonly [Value, codes: string])[];

/** Metres in a unit of length. */
export const LENGTH_UNITS: Rows<number> = ${grouped(query(`SELECT conv_factor AS value, code FROM unit_of_measure WHERE auth_name = 'EPSG' AND type = 'length'`))};

/** Metres in the unit of each projected system that is not in metres. */
export const PLANE_UNITS: Rows<number> = ${grouped(byAxis('projected_crs', 'conv_factor', 'conv_factor != 1'))};

/** Metres in the unit of each vertical system that is not in metres upwards. Negative for depths. */
export const HEIGHT_UNITS: Rows<number> = ${grouped(byAxis('vertical_crs', `conv_factor * IIF(orientation = 'down', -1, 1)`, `(conv_factor != 1 OR orientation = 'down')`))};

/** Degrees in the unit of each geographic system that is in grads. */
export const ANGLE_UNITS: Rows<number> = ${grouped(byAxis('geodetic_crs', '0.9', `unit.name = 'grad'`))};

/** Cylindrical projections: the scale along the equator, and the false northing. */
export const CYLINDERS: Record<string, Rows<readonly [scale: number, northing: number]>> = {
  mercator: ${cylinders('9804, 9805')},
  'web-mercator': ${cylinders('1024, 1026, 9841')},
  equirectangular: ${cylinders('1028, 1029, 9823, 9842')},
};
`,
);
