/** Mixes two 32-bit integers into one (the finaliser of MurmurHash3). */
export function mix(a: number, b: number): number {
  let hash = (Math.imul(a, 0x9e3779b1) + Math.imul(b ^ (b >>> 16), 0x27d4eb2f) + 0x165667b1) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** One 32-bit seed from any number of whole numbers, of up to 53 bits each. */
export function combineSeeds(...seeds: number[]): number {
  return seeds.reduce((hash, seed) => mix(mix(hash, seed | 0), Math.floor(seed / 0x100000000)), 0);
}

/** A hash as a number in -1..1. */
export function signedUnit(hash: number): number {
  return hash / 0x80000000;
}
