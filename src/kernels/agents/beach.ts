// Beach agents walk along the shore, and flatten the low ground beside it.
import { advance, nearSegment, type Vec2 } from '../geometry/lines.ts';
import { clamp, lerp, smoothstep } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { NO_SEA, Phase, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

export interface BeachSettings extends PhaseContext {
  count: number;
  tokens: number;
  /** Heights above the sea: the land that is left alone, and the range of a beach. */
  altitude: number;
  low: number;
  high: number;
  /** In world widths: the strip that is flattened, how far inland the second walk starts, and its length. */
  width: number;
  inland: number;
  walk: number;
}

export interface Beaches {
  /** How close each cell came to an agent's brush: 1 at its middle, and 0 beyond it. */
  brushed: Float32Array;
  /** The height that a brushed cell is flattened to. */
  sand: Float32Array;
}

/** Along the shore, in world widths. */
const STRIDE = 0.004;

export function* layBeaches(terrain: Float32Array, settings: BeachSettings): Coroutine<PhaseResult<Beaches>> {
  const phase = new Phase(terrain, settings);
  const { random } = phase;
  const { seaLevel, width } = settings;
  const sites = phase.sites();
  if (sites.length === 0) return phase.nothingDone(phase.noLand());
  const inland = yield* phase.inland();
  if (!inland) return phase.nothingDone(NO_SEA);
  const limit = seaLevel + settings.altitude;
  const [low, high] = [
    seaLevel + Math.min(settings.low, settings.high),
    seaLevel + Math.max(settings.low, settings.high),
  ];
  const isLow = (spot: Vec2): boolean => {
    const [east, south] = phase.uphill(inland, spot, STRIDE);
    return (
      phase.isOpen(spot) && phase.sense(terrain, [spot[0] + east * width, spot[1] + south * width]) < limit
    );
  };
  const shore = sites.filter(
    (spot) => phase.sense(inland, spot) < 2 * STRIDE + 1 / phase.side && isLow(spot),
  );
  if (shore.length === 0) return phase.nothingDone('Nothing done: no shore is below the altitude limit.');

  const [brushed, sand, weights] = [0, 1, 2].map(() => new Float32Array(terrain.length));
  /** Each cell takes the mean of the random heights that it has been given, which smooths them. */
  const flatten = (spot: Vec2, radius: number): void => {
    const height = lerp(
      low,
      random.between(low, high),
      smoothstep(0, 1.5 * width, phase.sense(inland, spot)),
    );
    nearSegment(phase.at, spot, spot, radius, (cell, distance) => {
      const share = 1 - distance / radius;
      weights[cell] += share;
      sand[cell] += ((height - sand[cell]) * share) / (weights[cell] || 1);
      brushed[cell] = Math.max(brushed[cell], share);
    });
  };

  function* walk(): Agent {
    const hand = random.pick([1, -1]);
    let spot = phase.choose(shore);
    for (let token = 0; token < settings.tokens; token++) {
      const [east, south] = phase.uphill(inland as Float32Array, spot, STRIDE);
      const adrift = clamp(STRIDE - phase.sense(inland as Float32Array, spot), -STRIDE, STRIDE);
      const next: Vec2 = [
        spot[0] - hand * south * STRIDE + east * adrift,
        spot[1] + hand * east * STRIDE + south * adrift,
      ];
      spot = isLow(next) ? next : phase.choose(shore);
      flatten(spot, 1.5 * width);
      let stroll: Vec2 = [spot[0] + east * settings.inland, spot[1] + south * settings.inland];
      for (let gone = 0; gone < settings.walk && phase.isOpen(stroll); gone += width / 2) {
        flatten(stroll, width);
        stroll = advance(stroll, 360 * random.share(), width / 2);
      }
      yield spot;
    }
  }
  yield* phase.run(Array.from({ length: settings.count }, walk), settings.count * settings.tokens);
  return phase.outcome({ brushed, sand });
}
