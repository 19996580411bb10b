// Landform patterns, after Jasiewicz and Stepinski 2013. The search for a likeness uses nothing of this.
const DIRECTIONS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x || y);
/** The paper's flatness threshold of one degree, in radians. */
const FLAT = Math.PI / 180;
/** Samples that a line of sight is followed for: one for small forms, and one for large. */
const REACHES = [3, 16];

/** The share of samples by how many of eight directions lead up, and how many down: a ridge is 0 and 6, a pit 8 and 0. */
function patternsOf(metres, cell, reach) {
  const side = Math.sqrt(metres.length);
  const shares = new Float64Array(81);
  for (let row = reach; row < side - reach; row++) {
    for (let column = reach; column < side - reach; column++) {
      const at = row * side + column;
      let pattern = 0;
      for (const [x, y] of DIRECTIONS) {
        let [most, least] = [-Infinity, Infinity];
        const step = cell * Math.hypot(x, y);
        for (let far = 1; far <= reach; far++) {
          const rise = (metres[at + far * (y * side + x)] - metres[at]) / (far * step);
          most = Math.max(most, rise);
          least = Math.min(least, rise);
        }
        const angle = Math.atan(most) + Math.atan(least);
        pattern += angle > FLAT ? 9 : angle < -FLAT ? 1 : 0;
      }
      shares[pattern] += 1 / (side - 2 * reach) ** 2;
    }
  }
  return shares;
}

export function geomorphonsOf(metres, cell) {
  return REACHES.map((reach) => patternsOf(metres, cell, reach));
}

/** The share of the ground that would have to change its pattern for two terrains to agree. */
export function geomorphonDistance(a, b) {
  const gaps = a.map(
    (shares, scale) => shares.reduce((sum, share, at) => sum + Math.abs(share - b[scale][at]), 0) / 2,
  );
  return gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
}
