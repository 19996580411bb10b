// Colours are squared sRGB, which is close to linear light and cheap to undo.

type Stop = readonly [place: number, colour: number];

const RAMP_STEPS = 512;

/** Red, green, blue and a spare for each of RAMP_STEPS + 1 places in 0..1. */
function ramp(...stops: Stop[]): Float32Array {
  const table = new Float32Array(4 * (RAMP_STEPS + 1));
  for (let step = 0; step <= RAMP_STEPS; step++) {
    const place = step / RAMP_STEPS;
    const next = Math.max(
      1,
      stops.findIndex(([at]) => at >= place),
    );
    const [[from, low], [to, high]] = [stops[next - 1], stops[next]];
    const share = (place - from) / (to - from);
    for (let channel = 0; channel < 3; channel++) {
      const [a, b] = [low, high].map((colour) => ((colour >> (16 - 8 * channel)) & 255) / 255);
      table[4 * step + channel] = (a + (b - a) * share) * (a + (b - a) * share);
    }
  }
  return table;
}

/** Gentle ground, from the shore to height 1. */
const GROUND = ramp(
  [0, 0xd2c49a],
  [0.012, 0xbdb688],
  [0.03, 0x82945c],
  [0.16, 0x5e7a4a],
  [0.34, 0x546c45],
  [0.5, 0x7b8058],
  [0.64, 0x968a69],
  [1, 0x9a9186],
);

/** Steep ground, over the same heights. */
const ROCK = ramp([0, 0x968b76], [0.3, 0x807767], [0.65, 0x827a72], [1, 0x7d7a7c]);

/** From the shore to the deep. */
const WATER = ramp([0, 0x8fc7bb], [0.08, 0x55a9ad], [0.3, 0x2d7c9b], [1, 0x1a4a72]);

/** As paintRow in assembly/relief.ts reads them. */
export const RAMPS: Float32Array = Float32Array.of(...GROUND, ...ROCK, ...WATER);
