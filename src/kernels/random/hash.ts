// Integer hashes, and the seeds that are made with them.

/** Mixes two 32-bit integers into one (the finaliser of MurmurHash3). */
export function hashPair(a: number, b: number): number {
  'use float64';
  let hash = (Math.imul(a, 0x9e3779b1) + Math.imul(b ^ (b >>> 16), 0x27d4eb2f) + 0x165667b1) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function scramble(seed: number): number {
  return hashPair(seed | 0, Math.floor(seed / 0x100000000));
}

/**
 * One 32-bit seed from two whole numbers of up to 53 bits. It is a sum, so that `movedSeed` can undo a change of the
 * graph's seed; whoever uses it mixes it further.
 */
export function combineSeeds(graphSeed: number, nodeSeed: number): number {
  return (scramble(graphSeed) + ((nodeSeed | 0) === nodeSeed ? nodeSeed : scramble(nodeSeed))) | 0;
}

/** The node seed that gives, under the graph seed `to`, what `nodeSeed` gave under `from`. */
export function movedSeed(nodeSeed: number, from: number, to: number): number {
  return from === to ? nodeSeed : (combineSeeds(from, nodeSeed) - scramble(to)) | 0;
}

/** A hash as a number in -1..1. */
export function signedUnit(hash: number): number {
  'use float64';
  return hash / 0x80000000;
}

/** A hash as a number in 0..1. */
export function unit(hash: number): number {
  'use float64';
  return hash / 0x100000000 + Number(hash < 0);
}
