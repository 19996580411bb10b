// Mountain and hill agents raise an inverted V across their heading as they walk.
import { advance, nearSegment, type Vec2 } from '../geometry/lines.ts';
import { bearingOf, clamp, lerp, smoothstep, tanDegrees } from '../math/scalar.ts';
import { perlinGrid } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { bilinear, blurred, resampleGrid } from '../sampling/grid.ts';
import { Phase, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

export interface RidgeSettings extends PhaseContext {
  count: number;
  /** How far each walks, and how far between two turns, in world widths. */
  length: number;
  turnEvery: number;
  /** The height that nothing is raised above, and how far the crest may fall short of it. */
  altitude: number;
  variance: number;
  /** The most from foot to foot, in world widths. */
  width: number;
  /** Degrees. */
  leastSlope: number;
  mostSlope: number;
  roughness: number;
  /** In world widths. Hills have none. */
  foothills?: { every: number; least: number; most: number };
}

/** A token's stride, in world widths. */
const STRIDE = 0.008;

/** Cycles across the world, of the noise that bends and roughens ridges of a width. */
export function cragFrequency(width: number): number {
  'use float64';
  return Math.min(64, 3.5 / width);
}

class Ridges extends Phase {
  /** The share of the way from the ground up to the altitude. */
  readonly lift = new Float32Array(this.original.length);
  readonly #settings: RidgeSettings;
  coast: Float32Array | undefined;
  /** Ridges sink to the coast over this distance. */
  readonly shore: number;

  constructor(terrain: Float32Array, settings: RidgeSettings) {
    super(terrain, settings);
    this.#settings = settings;
    this.shore = Math.min(0.4 * settings.width, 0.1);
  }

  #wedge(from: Vec2, to: Vec2, [before, crest]: Vec2, slope: number): void {
    const { altitude, width, verticalScale } = this.#settings;
    const rise = Math.max(0, altitude - this.sense(this.original, to)) * crest * verticalScale;
    const reach = clamp(rise / tanDegrees(Math.max(1, slope)), STRIDE, Math.max(STRIDE, width / 2));
    const { lift } = this;
    nearSegment(this.at, from, to, reach, (cell, distance, along) => {
      const inward = 1 - distance / reach;
      lift[cell] = Math.max(lift[cell], lerp(before, crest, along) * inward * (0.55 + 0.45 * inward));
    });
  }

  #isClear(spot: Vec2, crest: number): boolean {
    return this.isOpen(spot) && (!this.coast || this.sense(this.coast, spot) > this.shore * crest);
  }

  /** `crestAt` gives the share of the altitude, by the share of the ridge's length. */
  *#walk(
    start: Vec2,
    first: number,
    length: number,
    crestAt: (along: number) => number,
    branches: boolean,
  ): Agent {
    const { random } = this;
    const { turnEvery, leastSlope, mostSlope, variance, altitude, foothills } = this.#settings;
    const tokens = Math.ceil(length / STRIDE);
    let [spot, bearing, before, dip, slope] = [
      start,
      first,
      crestAt(0),
      random.share(),
      random.between(leastSlope, mostSlope),
    ];
    for (let token = 1, nextTurn = 0, nextBranch = 0; token <= tokens; token++) {
      if (token * STRIDE > nextTurn)
        [bearing, nextTurn] = [first + random.between(-45, 45), nextTurn + turnEvery];
      // At the sea it takes the nearest heading that is clear ahead.
      const turn = [0, 30, -30, 60, -60, 90, -90, 120, -120].find((by) =>
        this.#isClear(advance(spot, bearing + by, 2 * STRIDE), Math.min(before, 0.8)),
      );
      if (turn === undefined) return;
      [first, bearing] = [first + turn, bearing + turn];
      const next = advance(spot, bearing + 10 * random.bell(), STRIDE);
      dip = 1 - Math.abs(1 - Math.abs(dip + 0.2 * random.bell()));
      slope = lerp(slope, random.between(leastSlope, mostSlope), 0.3);
      const crest =
        crestAt(token / tokens) *
        clamp(1 - (dip * variance) / Math.max(1e-6, altitude - this.sense(this.original, next)), 0, 1);
      // Low ground lies back, or the ends of ridges would be thin fins.
      this.#wedge(spot, next, [before, crest], slope * (0.45 + 0.55 * smoothstep(0, 0.7, crest)));
      [spot, before] = [next, crest];
      yield spot;
      if (!branches || !foothills || token * STRIDE < nextBranch) continue;
      nextBranch += foothills.every * random.between(0.6, 1.4);
      for (const side of [90, -90])
        yield* this.#walk(
          spot,
          bearing + side,
          random.between(foothills.least, foothills.most),
          (along) => 0.88 * crest * (1 - 0.8 * along) * smoothstep(1.1, 0.7, along),
          false,
        );
    }
  }

  ridge(start: Vec2, bearing: number): Agent {
    return this.#walk(
      start,
      bearing,
      this.#settings.length,
      (along) => 0.4 + 0.6 * smoothstep(0, 0.3, Math.min(along, 1 - along)),
      true,
    );
  }

  /** The lift, with its wedges smoothed and bent. Both only lower the highest, so the altitude holds. */
  *finish(): Coroutine<Float64Array> {
    const { side, original } = this;
    const { width, roughness, seed, seaLevel } = this.#settings;
    const footed = new Float64Array(original.length);
    const smooth = yield* blurred(this.lift, Math.min(0.005, width / 25));
    const frequency = cragFrequency(width);
    const [easts, souths] = [1, 2].map((salt) =>
      perlinGrid(side, { frequency, octaves: 4 }, hashPair(seed, salt)),
    );
    const coast = this.coast && resampleGrid(this.coast, side);
    const bend = 0.07 * roughness * (side - 1) * Math.min(width, 0.2);
    for (let cell = 0; cell < original.length; cell++) {
      if (original[cell] < seaLevel) continue;
      const lift = bilinear(
        smooth,
        side,
        (cell % side) + bend * easts[cell],
        Math.floor(cell / side) + bend * souths[cell],
      );
      if (lift < 1e-6) continue;
      footed[cell] =
        lift *
        (0.5 + 0.5 * smoothstep(0, 0.15, lift)) *
        (coast
          ? smoothstep(-0.2, 1, coast[cell] / this.shore) * smoothstep(0, 0.1, coast[cell] / this.shore)
          : 1);
    }
    return footed;
  }
}

function* raise(
  terrain: Float32Array,
  settings: RidgeSettings,
  startOf: (phase: Ridges, sites: Vec2[]) => [Vec2, bearing: number],
): Coroutine<PhaseResult<Float64Array>> {
  const phase = new Ridges(terrain, settings);
  const land = phase.sites();
  if (land.length === 0) return phase.nothingDone(phase.noLand());
  const coast = (phase.coast = yield* phase.inland());
  const low = land.filter((spot) => phase.sense(terrain, spot) < settings.altitude);
  if (low.length === 0) return phase.nothingDone('Nothing done: all land is above the altitude already.');
  const sites = low.filter((spot) => !coast || phase.sense(coast, spot) > phase.shore);
  if (sites.length === 0) return phase.nothingDone('Nothing done: no low land is far enough from the sea.');
  const { count, length, foothills } = settings;
  const branching = foothills ? (foothills.least + foothills.most) / Math.max(STRIDE, foothills.every) : 0;
  const agents = Array.from({ length: count }, () => phase.ridge(...startOf(phase, sites)));
  yield* asPart(0, 0.7, phase.run(agents, (count * length * (1 + branching)) / STRIDE));
  return phase.outcome(yield* asPart(0.7, 1, phase.finish()));
}

/** Of three headings, each takes the one with the most land ahead. */
export function raiseMountains(
  terrain: Float32Array,
  settings: RidgeSettings,
): Coroutine<PhaseResult<Float64Array>> {
  return raise(terrain, settings, (phase, sites) => {
    const start = phase.choose(sites);
    const room = (bearing: number): number =>
      [0.25, 0.5, 0.75, 1].filter((along) => phase.isOpen(advance(start, bearing, along * settings.length)))
        .length;
    return [start, [0, 1, 2].map(() => 360 * phase.random.share()).toSorted((a, b) => room(b) - room(a))[0]];
  });
}

/** Each starts at the base of ground that is higher than a hill, and heads away. With no such ground it starts anywhere. */
export function raiseHills(
  terrain: Float32Array,
  settings: RidgeSettings,
): Coroutine<PhaseResult<Float64Array>> {
  let bases: Vec2[] | undefined;
  return raise(terrain, settings, (phase, sites) => {
    const upFrom = (spot: Vec2): number => bearingOf(...phase.uphill(terrain, spot, 0.04));
    bases ??= sites.filter(
      (spot) => phase.sense(terrain, advance(spot, upFrom(spot), 0.07)) > settings.altitude,
    );
    const start = phase.choose(bases.length > 0 ? bases : sites);
    return [start, bases.length > 0 ? upFrom(start) + 180 : 360 * phase.random.share()];
  });
}
