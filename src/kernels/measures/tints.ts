// A terrain's colours at a glance, to tell apart two that differ in nothing else.

const BLOCKS = 8;
/** Of the 255 steps of a channel. */
const TWIN_DISTANCE = 6;

/** The mean red, green and blue of each block of a square field of colours. */
export function tintsOf(colours: Float32Array): Float32Array {
  const side = Math.sqrt(colours.length);
  const tints = new Float32Array(3 * BLOCKS * BLOCKS);
  const counts = new Float32Array(BLOCKS * BLOCKS);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const block = Math.floor((y * BLOCKS) / side) * BLOCKS + Math.floor((x * BLOCKS) / side);
      const colour = colours[y * side + x];
      tints[3 * block] += colour >> 16;
      tints[3 * block + 1] += (colour >> 8) & 255;
      tints[3 * block + 2] += colour & 255;
      counts[block]++;
    }
  }
  return tints.map((sum, at) => sum / counts[Math.floor(at / 3)]);
}

export function tintsAlike(a: Float32Array, b: Float32Array): boolean {
  const squares = a.reduce((sum, value, at) => sum + (value - b[at]) * (value - b[at]), 0);
  return Math.sqrt(squares / a.length) <= TWIN_DISTANCE;
}
