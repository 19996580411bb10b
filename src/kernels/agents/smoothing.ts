// Smoothing agents wander, and average the ground under them with its neighbours.
import { advance, type Vec2 } from '../geometry/lines.ts';
import { extent } from '../math/arithmetic.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';
import { Phase, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

export interface SmoothingSettings extends PhaseContext {
  count: number;
  tokens: number;
  /** How often an agent goes back to its start. */
  returns: number;
  /** The stride, and the distance to a neighbour, in world widths. */
  step: number;
}

export interface Smoothed {
  heights: Float32Array;
  /** How much each cell was smoothed, 0 to 1. */
  made: Float32Array;
}

/** The manuscript's average, (3 x centre + the 4 neighbours + the 4 beyond them) / 11, under a soft round brush. */
function smoothAround({ heights, made }: Smoothed, [x, y]: Vec2, stride: number): void {
  const side = sideOf(heights);
  const cells = stride * (side - 1);
  const apart = Math.max(1, Math.round(cells));
  const radius = Math.max(1, 1.3 * cells);
  // Where a stride is less than a cell, the average and the brush both reach too far, so they are made weaker.
  const strength =
    Math.min(1, (cells / apart) * (cells / apart)) * ((1.3 * cells) / radius) * ((1.3 * cells) / radius);
  const [column, row, margin, down] = [x * (side - 1), y * (side - 1), 2 * apart, apart * side];
  const [right, bottom] = [
    Math.min(side - 1 - margin, column + radius),
    Math.min(side - 1 - margin, row + radius),
  ];
  for (let v = Math.max(margin, Math.ceil(row - radius)); v <= bottom; v++) {
    for (let u = Math.max(margin, Math.ceil(column - radius)); u <= right; u++) {
      const share =
        strength * (1 - ((u - column) * (u - column) + (v - row) * (v - row)) / (radius * radius));
      if (share <= 0) continue;
      const at = v * side + u;
      const near = heights[at - apart] + heights[at + apart] + heights[at - down] + heights[at + down];
      const far =
        heights[at - 2 * apart] + heights[at + 2 * apart] + heights[at - 2 * down] + heights[at + 2 * down];
      heights[at] += share * ((3 * heights[at] + near + far) / 11 - heights[at]);
      made[at] += 0.5 * share * (1 - made[at]);
    }
  }
}

function* wander(
  phase: Phase,
  land: Smoothed,
  start: Vec2,
  { tokens, returns, step: stride }: SmoothingSettings,
): Agent {
  const outing = Math.ceil(tokens / (returns + 1));
  for (let token = 0, spot = start; token < tokens; token++) {
    const next = token % outing === 0 ? start : advance(spot, 360 * phase.random.share(), stride);
    if (phase.isOpen(next)) spot = next;
    smoothAround(land, spot, stride);
    yield spot;
  }
}

export function* smoothLand(
  terrain: Float32Array,
  settings: SmoothingSettings,
): Coroutine<PhaseResult<Smoothed>> {
  const phase = new Phase(terrain, settings);
  const sites = phase.sites();
  if (sites.length === 0) return phase.nothingDone(phase.noLand());
  const [low, high] = extent(terrain);
  if (low === high) return phase.nothingDone('Nothing done: the map is flat already.');
  const land = { heights: terrain.slice(), made: new Float32Array(terrain.length) };
  const agents = Array.from({ length: settings.count }, () =>
    wander(phase, land, phase.random.pick(sites), settings),
  );
  yield* phase.run(agents, settings.count * settings.tokens);
  return phase.outcome(land);
}
