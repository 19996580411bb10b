// IEEE 754 half floats, which Node 20 has no array for.

/** By a half's bits. */
export const HALVES = Float32Array.from({ length: 65536 }, (_, bits) => {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : ((exponent ? 1024 + fraction : 2 * fraction) * (1 << exponent)) / (1 << 25);
  return bits & 0x8000 ? -size : size;
});

const FLOAT = new Float32Array(1);
const BITS = new Uint32Array(FLOAT.buffer);

/** The bits of the nearest half; of two, the even one. */
export function toHalf(value: number): number {
  FLOAT[0] = value;
  const [sign, size] = [(BITS[0] >>> 16) & 0x8000, BITS[0] & 0x7fffffff];
  const exponent = (size >>> 23) - 112;
  if (exponent <= 0) return sign | Math.round(Math.abs(value) * (1 << 24));
  return sign | Math.min(0x7c00, (size - (112 << 23) + 0xfff + ((size >>> 13) & 1)) >>> 13);
}
