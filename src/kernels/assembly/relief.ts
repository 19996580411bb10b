// Colours and lights one row of a terrain. Colours are vectors of red, green, blue and alpha, in squared sRGB.
import { bytes, dot, greatest, horner, least, minus, plus, splat, times } from './simd';

/** As in relief/palette.ts: a ramp has one more colour than this. */
const RAMP_INTERVALS = 512;
const RAMP_BYTES: usize = 16 * (RAMP_INTERVALS + 1);

function within(value: v128, low: f32, high: f32): v128 {
  return least(greatest(value, splat(low)), splat(high));
}

function ease(from: f32, to: f32, value: v128): v128 {
  const t = within(times(minus(value, splat(from)), splat(1 / (to - from))), 0, 1);
  return times(times(t, t), horner(t, splat(-2), 3));
}

/** The offset of a place, 0..1, in a ramp. */
function rampOffset(place: v128): v128 {
  return i32x4.shl(
    v128.and(horner(within(place, 0, 1), splat(RAMP_INTERVALS as f32), 12582912), i32x4.splat(1023)),
    4,
  );
}

function towards(from: v128, to: v128, share: usize): v128 {
  return plus(from, times(minus(to, from), v128.load32_splat(share)));
}

function unpack(colour: f32): v128 {
  const channels = i8x16.shuffle(
    i32x4.splat(colour as i32),
    i32x4.splat(0),
    2,
    16,
    16,
    16,
    1,
    16,
    16,
    16,
    0,
    16,
    16,
    16,
    16,
    16,
    16,
    16,
  );
  const shares = times(f32x4.convert_i32x4_s(channels), splat(1.0 / 255));
  return times(shares, shares);
}

/**
 * `heights` has a neighbour on every side, with rows `stride` apart. `ramps` holds ground, rock and water.
 * `colours` is 0 where the ground is to be coloured by its height and slope.
 * `relief` is height 1 in sample spacings and `verticalScale` in world widths. `work` holds 8 values a sample.
 */
export function paintRow(
  pixels: usize,
  width: i32,
  heights: usize,
  stride: i32,
  averages: usize,
  light: usize,
  sky: usize,
  colours: usize,
  ramps: usize,
  work: usize,
  relief: f32,
  verticalScale: f32,
  shore: f32,
  sea: f32,
  sunEast: f32,
  sunSouth: f32,
  sunUp: f32,
): void {
  for (let at: usize = 0, to = work; at < bytes(width); at += 16, to += 128) {
    const here = heights + at;
    const height = v128.load(here);
    const east = times(minus(v128.load(here + 4), v128.load(here - 4)), splat(relief / 2));
    const south = times(
      minus(v128.load(here + bytes(stride)), v128.load(here - bytes(stride))),
      splat(relief / 2),
    );
    const upright = f32x4.div(splat(1), f32x4.sqrt(plus(dot(east, east, south, south), splat(1))));
    const seen = v128.load(light + at);
    const direct = times(
      greatest(
        times(minus(splat(sunUp), dot(east, splat(sunEast), south, splat(sunSouth))), upright),
        splat(0),
      ),
      seen,
    );
    // -1 in a gully, 1 on a crest. Gullies are darker and greener, and hold their snow lower down.
    const crest = within(times(minus(height, v128.load(averages + at)), splat(260 * verticalScale)), -1, 1);
    const level = times(minus(height, splat(shore)), splat(1 / max<f32>(1 - shore, 0.05)));
    const depth = minus(splat(sea), height);
    const snowLine = ease(0.63, 0.71, minus(level, times(crest, splat(0.07))));
    v128.store(to, rampOffset(times(level, horner(crest, splat(0.22), 1))));
    v128.store(
      to,
      ease(0.84, 0.68, minus(upright, dot(crest, splat(0.03), times(level, level), splat(0.1)))),
      16,
    );
    v128.store(to, times(snowLine, ease(0.575, 0.795, plus(upright, times(level, splat(0.25))))), 32);
    v128.store(to, direct, 48);
    const open = v128.load(sky + at);
    v128.store(
      to,
      times(times(horner(upright, splat(0.45), 0.55), horner(crest, splat(0.22), 0.95)), times(open, open)),
      64,
    );
    v128.store(to, rampOffset(times(depth, splat(5))), 80);
    // Water shows a little of the light on its bed.
    v128.store(
      to,
      dot(
        horner(seen, splat(0.28), 0.72),
        splat(0.55 + 0.6 * sunUp),
        minus(direct, times(seen, splat(sunUp))),
        splat(0.3),
      ),
      96,
    );
    // The bed shows through the shallows.
    v128.store(to, dot(ease(0, 0.001, depth), splat(0.55), ease(0, 0.025, depth), splat(0.45)), 112);
  }
  for (let column = 0; column < width; column++) {
    const from = work + ((column >> 2) * 128 + (column & 3) * 4);
    const ground = ramps + load<u32>(from);
    const surface = colours
      ? unpack(load<f32>(colours + bytes(column)))
      : towards(
          towards(v128.load(ground), v128.load(ground + RAMP_BYTES), from + 16),
          f32x4(0.8, 0.82, 0.86, 0),
          from + 32,
        );
    const sunAndSky = dot(
      f32x4(1.62, 1.48, 1.24, 0),
      v128.load32_splat(from, 48),
      f32x4(0.36, 0.43, 0.58, 0),
      v128.load32_splat(from, 64),
    );
    const water = times(v128.load(ramps + 2 * RAMP_BYTES + load<u32>(from, 80)), v128.load32_splat(from, 96));
    const lit = towards(times(surface, sunAndSky), water, from + 112);
    // A soft shoulder, so that sunlit snow keeps its shape.
    const colour = f32x4.sqrt(
      within(f32x4.div(lit, f32x4.sqrt(horner(times(lit, lit), splat(0.7), 1))), 0, 1),
    );
    // Adding 1.5 * 2^23 leaves each channel in the low byte of its lane.
    const levels = horner(colour, splat(255), 12582912);
    const packed = i8x16.shuffle(levels, levels, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12);
    store<u32>(pixels + bytes(column), i32x4.extract_lane(packed, 0) | 0xff000000);
  }
}
