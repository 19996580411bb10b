// Grids whose last row and column repeat the first.

function gridOf(side, valueAt) {
  return Float32Array.from({ length: side * side }, (_, at) => valueAt(at % side, Math.floor(at / side)));
}

/** A square of values, with its first row and column repeated. */
export function wrapped(values) {
  const period = Math.sqrt(values.length);
  return gridOf(period + 1, (column, row) => values[(row % period) * period + (column % period)]);
}

export function rolled(grid, east, south) {
  const side = Math.sqrt(grid.length);
  return gridOf(
    side,
    (column, row) => grid[((row + south) % (side - 1)) * side + ((column + east) % (side - 1))],
  );
}

/** Planchon and Darboux 2002: floods everything, then lets the water run off to the sea, or else to the lowest point. */
export function filledWrapping(heights, seaLevel) {
  const side = Math.sqrt(heights.length);
  const lowest = heights.reduce((least, height) => Math.min(least, height));
  const water = heights.map((height) => (height < seaLevel || height === lowest ? height : Infinity));
  const around = (along) => [along + side - 2, along, along + 1].map((next) => next % (side - 1));
  for (let changed = true; changed;) {
    changed = false;
    for (let at = 0; at < water.length; at++) {
      const before = water[at];
      for (const row of around(Math.floor(at / side)))
        for (const column of around(at % side))
          water[at] = Math.max(heights[at], Math.min(water[at], water[row * side + column]));
      changed ||= water[at] < before;
    }
  }
  return water;
}
