// A river agent climbs from the coast towards a mountain, then goes down the same path, cutting a widening bed.
import { advance, type Vec2 } from '../geometry/lines.ts';
import { distancesAlong } from '../geometry/profiles.ts';
import { bearingOf, clamp, cosDegrees, hypot, tanDegrees } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { NO_SEA, Phase, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

export interface RiverAgentSettings extends PhaseContext {
  count: number;
  /** The height at which the climb stops. */
  altitude: number;
  /** In world widths. */
  leastLength: number;
  backOff: number;
  width: number;
  /** The river gains its first width again over this distance. */
  widening: number;
  banks: number;
  /** The least fall, in degrees. */
  leastSlope: number;
  depth: number;
  attempts: number;
}

/** From the source down, with the bed's height and the river's width at each place. */
export interface RiverCourse {
  places: Vec2[];
  beds: number[];
  widths: number[];
  /** How far each bank reaches, in world widths. */
  banks: number[];
  /** How many pieces, from one place to the next, have been dug. */
  dug: number;
}

/** A token's stride, in world widths. */
export const RIVER_STRIDE = 0.004;
const MOST_STRIDES = 400;

class Rivers extends Phase {
  readonly courses: RiverCourse[] = [];
  readonly #settings: RiverAgentSettings;

  constructor(terrain: Float32Array, settings: RiverAgentSettings) {
    super(terrain, settings);
    this.#settings = settings;
  }

  /** Of the directions that lead on towards the peak, it takes the one that climbs least, and so finds the valleys. */
  *#climb(mouth: Vec2, peak: Vec2, places: Vec2[], inland: Float32Array): Agent {
    const { altitude, verticalScale, seaLevel } = this.#settings;
    let [spot, sway] = [mouth, 0];
    let bearing = bearingOf(peak[0] - spot[0], peak[1] - spot[1]);
    for (let strides = 0; strides < MOST_STRIDES && this.sense(this.original, spot) < altitude; strides++) {
      // Where it meets the sea again, that is the mouth.
      if (this.sense(this.original, spot) < seaLevel) places.length = 0;
      else if (!this.isOpen(spot)) return;
      places.push(spot);
      yield spot;
      const [east, south] = [peak[0] - spot[0], peak[1] - spot[1]];
      if (hypot(east, south) < 2 * RIVER_STRIDE) return;
      sway = 0.85 * sway + 22 * this.random.bell();
      const [from, goal] = [spot, bearingOf(east, south) + clamp(sway, -70, 70)];
      const cost = (direction: number): number => {
        const ahead = advance(from, direction, 4 * RIVER_STRIDE);
        // The lowest ground is along the coast, so near it the agent heads inland.
        const climb =
          1.5 * verticalScale * this.sense(this.original, ahead) -
          2 * Math.min(0.05, this.sense(inland, ahead));
        return climb / (4 * RIVER_STRIDE) - cosDegrees(direction - goal);
      };
      bearing = [0, 12, -12, 28, -28]
        .map((turn) => bearing + turn)
        .reduce((best, direction) => (cost(direction) < cost(best) ? direction : best));
      // It never turns its back on the peak, so it cannot cross its own path.
      const astray =
        bearing - bearingOf(east, south) - 360 * Math.round((bearing - bearingOf(east, south)) / 360);
      bearing += clamp(astray, -75, 75) - astray;
      spot = advance(spot, bearing, RIVER_STRIDE);
    }
  }

  /** The nearest place on another river, if that is close enough to join. */
  #junction([x, y]: Vec2): { place: Vec2; bed: number } | undefined {
    let [found, least] = [undefined as { place: Vec2; bed: number } | undefined, Infinity];
    for (const { places, beds, widths } of this.courses) {
      for (const [index, place] of places.entries()) {
        const apart = hypot(place[0] - x, place[1] - y);
        if (apart < Math.min(least, 2 * RIVER_STRIDE + 1.5 * widths[index]))
          [found, least] = [{ place, bed: beds[index] }, apart];
      }
    }
    return found;
  }

  /** Undefined if the river would be too short, or could not fall all the way. */
  #plan(climbed: Vec2[]): RiverCourse | undefined {
    const { backOff, leastLength, leastSlope, verticalScale, depth, seaLevel, width, widening, banks } =
      this.#settings;
    const places = climbed.toReversed().slice(Math.round(backOff / RIVER_STRIDE));
    const meeting = places.findIndex((place) => this.#junction(place));
    const junction = meeting < 0 ? undefined : this.#junction(places[meeting]);
    if (junction) places.splice(meeting + 1, Infinity, junction.place);
    const distances = distancesAlong(places);
    const total = distances[places.length - 1];
    if (places.length < 3 || total < leastLength) return undefined;
    if (!junction && this.sense(this.original, places[places.length - 1]) >= seaLevel) return undefined;
    const fall = tanDegrees(leastSlope) / verticalScale;
    const end = junction?.bed ?? seaLevel - depth;
    if (this.sense(this.original, places[0]) < end + fall * total) return undefined;
    let bed = Infinity;
    const beds = places.map((place, index) => {
      const cut = Math.min(
        bed - fall * RIVER_STRIDE,
        this.sense(this.original, place) - depth * Math.min(1, index / 6),
      );
      return (bed =
        index === places.length - 1 ? end : Math.max(cut, end + fall * (total - distances[index])));
    });
    return {
      places,
      beds,
      widths: Array.from(distances, (gone) => width * (1 + gone / widening)),
      // A deep cut gets wide banks, so that its sides stand no steeper than about 40 degrees.
      banks: places.map((place, index) =>
        Math.min(0.1, banks + 1.5 * verticalScale * Math.abs(this.sense(this.original, place) - beds[index])),
      ),
      dug: 0,
    };
  }

  *river(shore: Vec2[], peaks: Vec2[], inland: Float32Array): Agent {
    for (let attempt = 0; attempt < this.#settings.attempts; attempt++) {
      const [coast, climbed] = [this.choose(shore), [] as Vec2[]];
      const distanceTo = ([x, y]: Vec2): number => hypot(x - coast[0], y - coast[1]);
      const [peak] = [0, 1].map(() => this.choose(peaks)).toSorted((a, b) => distanceTo(a) - distanceTo(b));
      const mouth = advance(
        coast,
        bearingOf(...this.uphill(inland, coast, RIVER_STRIDE)),
        -this.sense(inland, coast) - RIVER_STRIDE,
      );
      yield* this.#climb(mouth, peak, climbed, inland);
      const course = this.#plan(climbed);
      if (!course) continue;
      this.courses.push(course);
      while (course.dug < course.places.length - 1) yield course.places[++course.dug];
      return;
    }
  }
}

export function* digRivers(
  terrain: Float32Array,
  settings: RiverAgentSettings,
): Coroutine<PhaseResult<RiverCourse[]>> {
  const phase = new Rivers(terrain, settings);
  const { courses } = phase;
  const sites = phase.sites();
  if (sites.length === 0) return phase.nothingDone(phase.noLand());
  const inland = yield* phase.inland();
  if (!inland) return phase.nothingDone(NO_SEA);
  const shore = sites.filter((spot) => phase.sense(inland, spot) < 0.008 + 1 / phase.side);
  if (shore.length === 0) return phase.nothingDone('Nothing done: the mask holds no coast.');
  const byHeight = sites.toSorted((a, b) => phase.sense(terrain, b) - phase.sense(terrain, a));
  const peaks = byHeight.slice(0, Math.ceil(sites.length / 6));
  const agents = Array.from({ length: settings.count }, () => phase.river(shore, peaks, inland));
  yield* phase.run(agents, settings.count * 200);
  const short = courses.length < settings.count && settings.until === 1;
  const cause = 'found no course that is long enough and falls all the way.';
  const note =
    courses.length > 0
      ? `${settings.count - courses.length} of ${settings.count} agents ${cause}`
      : `Nothing done: the agents ${cause}`;
  return phase.outcome(courses, short ? note : undefined);
}
