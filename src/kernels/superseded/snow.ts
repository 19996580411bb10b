// Snow cover, from height, slope and sun.
import { gradient } from '../filters/stencils.ts';
import { clamp, hypot, smoothstep } from '../math/scalar.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { blurred, sideOf } from '../sampling/grid.ts';
import type { SnowSettings } from '../water/snow.ts';

/** Snow drifts over this distance, in world widths. */
const DRIFT = 0.008;

/** Snow falls above its line, slides off steep rock, and gathers in gullies, which it evens out. */
export function* laySnow(
  terrain: Float32Array,
  settings: Omit<SnowSettings, 'wraps'> & { mask: Value },
): Coroutine<{ change: Float32Array; cover: Float32Array }> {
  const { snowLine, softness, depth, steepest, melt, sun, verticalScale, mask } = settings;
  const scale = verticalScale * (sideOf(terrain) - 1);
  const [easts, souths] = [gradient(terrain, 'x'), gradient(terrain, 'y')];
  const smooth = yield* asPart(0, 0.5, blurred(terrain, DRIFT));
  const [change, cover] = [new Float32Array(terrain.length), new Float32Array(terrain.length)];
  for (let at = 0; at < terrain.length; at++) {
    const slope = scale * hypot(easts[at], souths[at]);
    const sunny = (-scale * (easts[at] * sun[0] + souths[at] * sun[1])) / hypot(1, slope);
    const concavity = clamp(((smooth[at] - terrain[at]) * verticalScale * 8) / DRIFT, -1, 1);
    const fallen = smoothstep(
      snowLine - softness / 2,
      snowLine + softness / 2,
      terrain[at] - melt * sunny + 0.5 * softness * concavity,
    );
    const lying = fallen * smoothstep(1.5 * steepest, 0.5 * steepest, slope - 0.5 * steepest * concavity);
    cover[at] = smoothstep(0.3, 0.6, lying) * valueAt(mask, at);
    change[at] = cover[at] * (depth * lying + Math.min(depth, Math.max(0, smooth[at] - terrain[at])));
  }
  return { change, cover };
}
