import { serialize } from 'node:v8';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MATERIAL_PRESETS } from '../../src/graph/forms/material-presets.ts';
import { printMaterials, readMaterials } from '../../src/graph/forms/materials.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { runToEnd } from '../../src/kernels/runtime/coroutine.ts';
import { NORMALS, visibleFaces } from '../../src/kernels/volume/faces.ts';
import { drawMixture, propertyOf } from '../../src/kernels/volume/materials.ts';
import { columnReader, eachLimit } from '../../src/kernels/volume/volume.ts';
import { seeds, stateOf } from '../support/states.ts';

const volumeOf = (params, seed = 0) => stateOf('volume.strata', { grid: 24, ...params }, seed).out;

function limitsOf(volume, x, y) {
  const limits = [];
  eachLimit(volume, x, y, (bottom, top, element) => limits.push({ bottom, top, element }));
  return limits;
}

function voxelsOf(volume) {
  const read = columnReader(volume);
  return seeds(volume.side ** 2).map((cell) => {
    const column = new Uint8Array(volume.levels);
    read(cell % volume.side, Math.floor(cell / volume.side), column);
    return column;
  });
}

/** Every pair that breaks the table's rules, in a mixture or one on the other. */
function breaches(table, volume) {
  const materialsOf = (element) => volume.mixtures[element].map(([material]) => material);
  const found = new Set();
  for (const [element, mixture] of volume.mixtures.entries()) {
    if (Math.abs(mixture.reduce((sum, [, share]) => sum + share, 0) - 1) > 1e-9 || mixture[0][1] < 0.5)
      found.add('concentrations');
    for (const a of materialsOf(element))
      for (const b of materialsOf(element))
        if (a !== b && (table[a].alone || table[a].mix[b] < 0)) found.add(`${a} with ${b}`);
  }
  for (const cell of seeds(volume.side ** 2)) {
    const limits = limitsOf(volume, cell % volume.side, Math.floor(cell / volume.side));
    for (const [index, { element }] of limits.slice(1).entries())
      for (const a of materialsOf(element))
        for (const b of materialsOf(limits[index].element))
          if (table[a].next[b] < 0) found.add(`${a} on ${b}`);
  }
  return [...found];
}

test.each(Object.entries(MATERIAL_PRESETS))(
  '%s keeps its rules, starts on its base, and prints as it reads',
  (_name, materials) => {
    const table = readMaterials(materials);
    expect(readMaterials(printMaterials(table))).toEqual(table);
    for (const seed of seeds(25)) {
      const volume = volumeOf({ materials }, seed);
      expect([
        breaches(table, volume),
        table[volume.mixtures[limitsOf(volume, 3, 3)[0].element][0][0]].base,
      ]).toEqual([[], true]);
    }
  },
);

test('with any table and surface, incompatible materials never mix or follow each other, and one that is alone is never blended', () => {
  const material = fc.tuple(
    fc.subarray(['alone', 'void']),
    fc.constantFrom('', '', 'vein', 'cave'),
    fc.array(fc.tuple(fc.constantFrom('next', 'mix'), fc.nat(6)), { maxLength: 3 }),
  );
  let mixed = 0;
  fc.assert(
    fc.property(
      fc.array(material, { minLength: 7, maxLength: 7 }),
      fc.nat(),
      fc.boolean(),
      (drawn, seed, shaped) => {
        const materials = drawn
          .map(
            ([flags, kind, bans], index) =>
              `M${index}: ${['blend 1', ...flags, index === 0 ? 'base' : kind, ...bans.map(([pairing, other]) => `${pairing} M${other} -1`)]}`,
          )
          .join(';');
        const height = shaped ? Float32Array.from(seeds(144), (cell) => (cell % 13) / 12) : 0.8;
        const volume = volumeOf(
          {
            materials,
            height,
            grid: 12,
            levels: 24,
            roughness: 1,
            follow: (seed % 3) / 2,
            caveThickness: 0.5,
          },
          seed,
        );
        expect(breaches(readMaterials(materials), volume)).toEqual([]);
        mixed += volume.mixtures.filter((mixture) => mixture.length > 1).length;
      },
    ),
  );
  expect(mixed).toBeGreaterThan(50);
});

test('materials are chosen by equations 7 and 8, and their properties mixed by equation 9', () => {
  const table = readMaterials(
    'A: base, similarity 1; B: similarity 0; C: next A 1, next B 0; D: next A 0.2, next B 0.4',
  );
  const [random, below] = [
    new Random(1),
    [
      [0, 0.75],
      [1, 0.25],
    ],
  ];
  const mains = seeds(4000).map(
    () => drawMixture(table, below, ({ name }) => Number(name > 'B'), random)[0][0],
  );
  expect(mains.filter((main) => main === 2).length / 4000).toBeCloseTo(0.75 / (0.75 + 0.25), 1);
  expect(propertyOf(table, below, 'similarity', random)).toBe(0.75);
});

test("a mixture's voxels have its concentrations", () => {
  const volume = volumeOf({
    materials: 'A: base, blend 1, thickness 1 1 1; B: blend 1',
    thickness: 1,
    grid: 96,
    veins: 0,
    caves: 0,
  });
  const solid = voxelsOf(volume).flatMap((column) => Array.from(column).filter(Boolean));
  expect(volume.mixtures[0]).toHaveLength(2);
  expect(
    Math.abs(solid.filter((voxel) => voxel === 1).length / solid.length - volume.mixtures[0][0][1]),
  ).toBeLessThan(0.02);
});

test('at similarity 1 every layer has the shape of the one below (equation 10)', () => {
  const spread = (similarity) => {
    const volume = volumeOf({ similarity, levels: 256, height: 0.6, veins: 0, caves: 0 });
    const thicknesses = seeds(24)
      .map((x) => limitsOf(volume, x, x)[1])
      .map(({ bottom, top }) => top - bottom);
    return Math.max(...thicknesses) - Math.min(...thicknesses);
  };
  expect([spread(1) <= 1, spread(0) > 10]).toEqual([true, true]);
});

test('layers, veins and caves go on into the next plot', () => {
  let [across, within] = [0, 0];
  const differences = (a, b) => a.filter((voxel, level) => voxel !== b[level]).length;
  for (const seed of seeds(6)) {
    const [west, east] = [0, 1].map((plotX) => voxelsOf(volumeOf({ plotX, grid: 64 }, seed)));
    for (const row of seeds(64)) {
      across += differences(west[64 * row + 63], east[64 * row]);
      within +=
        (differences(west[64 * row + 62], west[64 * row + 63]) +
          differences(east[64 * row], east[64 * row + 1])) /
        2;
    }
  }
  expect(Math.abs(across / within - 1)).toBeLessThan(0.15);
});

test('a wired terrain is the surface, and there are veins and caves under it', () => {
  const height = Float32Array.from(seeds(48 * 48), (cell) => 0.5 + (cell % 48) / 100);
  const state = stateOf('volume.strata', { grid: 48, height }, 2);
  const columns = voxelsOf(state.out);
  expect(columns.map((column) => column.findLastIndex(Boolean) + 1)).toEqual(
    [...height].map((level) => Math.round(64 * level)),
  );
  expect(state.surface).toEqual(height);
  const table = readMaterials(MATERIAL_PRESETS.Temperate);
  expect(columns.some((column) => column.indexOf(0) < column.findLastIndex(Boolean))).toBe(true);
  expect(columns.some((column) => column.some((voxel) => table[voxel - 1]?.vein))).toBe(true);
});

test('256 x 256 x 256 takes under a quarter of a byte a voxel @slow', () => {
  for (const seed of seeds(3)) {
    const state = stateOf('volume.strata', { grid: 256, levels: 256 }, seed);
    expect(serialize(state).length).toBeLessThan(256 ** 3 / 4);
  }
});

test.each([0, 0.5])('the faces enclose just the solid voxels, with a notch of %d', (notch) => {
  const volume = volumeOf({});
  const { corners, directions } = runToEnd(visibleFaces(volume, { notch, peel: 0 }));
  // By the divergence theorem, which also needs each face to turn the right way.
  let enclosed = 0;
  for (const [face, direction] of directions.entries()) {
    const [origin, first, , last] = seeds(4).map((corner) => [
      ...corners.subarray(12 * face + 3 * corner, 12 * face + 3 * corner + 3),
    ]);
    const [u, v] = [first, last].map((point) => point.map((part, axis) => part - origin[axis]));
    const cross = seeds(3).map(
      (axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3],
    );
    if (cross.some((part, axis) => Math.sign(part) !== NORMALS[direction][axis])) enclosed = NaN;
    enclosed += cross.reduce((sum, part, axis) => sum + part * origin[axis], 0);
  }
  const kept = voxelsOf(volume).filter((_, cell) => Math.min(cell % 24, cell / 24) < 24 * (1 - notch));
  expect(enclosed / 3).toBe(kept.reduce((sum, column) => sum + column.filter(Boolean).length, 0));
});

test.each([
  ['A: colour #123456', '"base"'],
  ['A: base, next B 1', 'no material "B"'],
  ['A: base, blend 2', 'from 0 to 1'],
  ['A: base, dept 0 0 1', 'Did you mean "depth"'],
])('the table "%s" is refused', (text, message) => expect(() => readMaterials(text)).toThrow(message));
