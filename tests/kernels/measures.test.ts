import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { spectralNoise } from '../../src/kernels/math/fourier.ts';
import { accessOf, slopesOf } from '../../src/kernels/measures/access.ts';
import { appearanceOf, lookAlike } from '../../src/kernels/measures/appearance.ts';
import { characterDistance, characterOf, landCharacterOf } from '../../src/kernels/measures/character.ts';
import { percentilesOf } from '../../src/kernels/measures/percentiles.ts';
import { textureDistance, textureOf } from '../../src/kernels/measures/texture.ts';
import { runToEnd } from '../support/fields.ts';

const map = (side, heightAt) =>
  Float32Array.from({ length: side * side }, (_, index) =>
    heightAt((index % side) / (side - 1), Math.floor(index / side) / (side - 1)),
  );
const hills = (exponent, seed) => runToEnd(spectralNoise(128, exponent, seed));

test('slopes are rise over run in the world, at any size', () => {
  for (const side of [9, 65])
    for (const slope of slopesOf(
      map(side, (x, y) => 3 * x + 4 * y),
      0.2,
    ))
      expect(slope).toBeCloseTo(1, 4);
});

test('accessibility is the largest connected gentle area, and its edge the border with the rest', () => {
  const slopes = Float32Array.from(
    ['..#...', '..#...', '..#.#.', '##....', '..#...', '...#..'].join(''),
    (cell) => Number(cell === '#'),
  );
  expect(accessOf(slopes, 0.5)).toEqual({ share: 17 / 36, edge: 13 / 6 });
  expect([accessOf(slopes, 2), accessOf(slopes, 0)]).toEqual([
    { share: 1, edge: 0 },
    { share: 0, edge: 0 },
  ]);
});

const squareOf = (item) =>
  fc
    .integer({ min: 2, max: 9 })
    .chain((side) => fc.array(item, { minLength: side * side, maxLength: side * side }));

test('the largest area and its border are those that merging neighbours finds', () => {
  fc.assert(
    fc.property(squareOf(fc.constantFrom(0, 0, 1)), (steep) => {
      const side = Math.sqrt(steep.length);
      const cells = [...steep.keys()];
      const beside = (a) =>
        cells.filter(
          (b) => Math.hypot((a % side) - (b % side), Math.floor(a / side) - Math.floor(b / side)) === 1,
        );
      const gentle = cells.filter((cell) => !steep[cell]);
      let labels = cells;
      for (const cell of gentle)
        for (const next of beside(cell).filter((other) => !steep[other])) {
          const [old, kept] = [labels[next], labels[cell]];
          labels = labels.map((label) => (label === old ? kept : label));
        }
      const [largest = []] = gentle
        .map((cell) => gentle.filter((other) => labels[other] === labels[cell]))
        .toSorted((a, b) => b.length - a.length);
      const area = new Float32Array(steep.length).fill(7);
      expect(accessOf(Float32Array.from(steep), 0.5, area)).toEqual({
        share: largest.length / steep.length,
        edge: largest.flatMap(beside).filter((cell) => steep[cell]).length / side,
      });
      expect([...area]).toEqual(cells.map((cell) => Number(largest.includes(cell))));
    }),
  );
});

test('percentiles are the values in order, with both zeros and the infinities', () => {
  const close = fc.nat(5000).map((steps) => 1 + steps * 2 ** -23);
  const value = fc.oneof(fc.float({ noNaN: true }), close, fc.constantFrom(0, -0, Infinity, -Infinity));
  fc.assert(
    fc.property(squareOf(value), (values) => {
      const field = Float32Array.from(values);
      const at = percentilesOf(field);
      expect(field.map((_, index) => at(index / (field.length - 1)))).toEqual(field.toSorted());
    }),
  );
});

test.each([
  ['flat', map(128, () => 0.5)],
  ['flat', map(128, (x, y) => (x + y) / 2)],
  ['spikes', map(128, (x, y) => Number(Math.hypot(x - 0.3, y - 0.6) < 0.03))],
  ['static', hills(0, 1)],
  [undefined, hills(2, 1)],
  [undefined, map(128, (x) => Number(x > 0.5))],
])('a flaw of %s is told', (flaw, field) => {
  expect(appearanceOf(field).flaw).toBe(flaw);
});

test('a terrain that is all under water is flat', () => {
  expect([0.5, 0.99].map((sea) => appearanceOf(hills(2, 1), sea).flaw)).toEqual([undefined, 'flat']);
});

test('a terrain looks like a slight change of itself, but not like another, or a much rougher self', () => {
  const alike = (other) => lookAlike(appearanceOf(hills(2.5, 1)), appearanceOf(other));
  expect(
    [
      hills(2.5, 1)
        .map(Math.sin)
        .map((value) => value * 1.1),
      hills(2.5, 2),
      hills(1.5, 1),
    ].map(alike),
  ).toEqual([true, false, false]);
});

test('terrains of one kind are closer in character than those of two, whatever their height', () => {
  const distance = (a, b) => characterDistance(runToEnd(characterOf(a)), runToEnd(characterOf(b)));
  expect(
    distance(
      hills(2, 1),
      hills(2, 1).map((value) => 40 * value - 7),
    ),
  ).toBeLessThan(1e-3);
  for (const seed of [2, 3, 4]) {
    const others = [
      hills(1.25, seed),
      hills(3, seed),
      hills(2, seed).map((value) => Math.log(Math.abs(value - 0.5) + 1e-4)),
    ];
    for (const other of others)
      expect(distance(hills(2, 1), hills(2, seed))).toBeLessThan(distance(hills(2, 1), other));
  }
});

test('the texture of a plane is one slope throughout, and that of waves is as calculus says', () => {
  for (const slope of textureOf(map(65, (x, y) => 3 * x - y)).slopes) expect(slope).toBeCloseTo(1, 3);
  // Over a reach r, waves of k radians a sample have a curvature of tan(k r / 2) times their slope.
  const k = (2 * Math.PI) / 40;
  const { roughness } = textureOf(map(513, (x) => Math.sin(512 * k * x)));
  for (const [scale, reach] of [1, 2, 4, 8, 16].entries())
    expect(roughness[scale]).toBeCloseTo(Math.log(Math.tan((k * reach) / 2)), 1);
});

test('texture ignores height and seed, and tells crags from hills', () => {
  const texture = textureOf(hills(2, 1));
  expect(textureDistance(texture, textureOf(hills(2, 1).map((height) => 7 * height + 3)))).toBeLessThan(1e-3);
  for (const seed of [2, 3, 4])
    expect(2 * textureDistance(texture, textureOf(hills(2, seed)))).toBeLessThan(
      textureDistance(texture, textureOf(hills(1.4, 1))),
    );
});

test('the floor of the sea is no part of the character of land', () => {
  const land = hills(2, 1);
  const seaLevel = percentilesOf(land)(0.3);
  const deepened = land.map((height) => (height < seaLevel ? height - 5 : height));
  const distanceWith = (sea) =>
    characterDistance(...[land, deepened].map((field) => runToEnd(landCharacterOf(field, sea))));
  expect(distanceWith(seaLevel)).toBe(0);
  expect(distanceWith(-Infinity)).toBeGreaterThan(0.2);
});

test('texture tells sharp crests from sharp gorges, though their slopes are the same', () => {
  const gorges = hills(2.5, 1).map((height, _, all) => Math.abs(height - all[0]));
  const [down, up] = [gorges, gorges.map((height) => -height)].map(textureOf);
  expect([up.slopes, up.roughness]).toEqual([down.slopes, down.roughness]);
  expect(textureDistance(up, down)).toBeGreaterThan(0.1);
});
