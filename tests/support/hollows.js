// Closed depressions, found without the product's own drainage. Plain JavaScript, since a benchmark uses it too.

/** Each hollow filled to its rim, by Planchon and Darboux's sweeps: eight neighbours, all borders open. */
export function filled(data) {
  const side = Math.sqrt(data.length);
  const inner = (cell) =>
    cell % side > 0 && cell % side < side - 1 && cell > side && cell < data.length - side;
  const water = data.map((height, cell) => (inner(cell) ? Infinity : height));
  const steps = [-side - 1, -side, -side + 1, -1, 1, side - 1, side, side + 1];
  for (let changed = true, sweep = 0; changed; sweep++) {
    changed = false;
    for (let row = 1; row < side - 1; row++) {
      for (let column = 1; column < side - 1; column++) {
        const cell = (sweep & 1 ? side - 1 - row : row) * side + (sweep & 2 ? side - 1 - column : column);
        if (water[cell] === data[cell]) continue;
        let lowest = water[cell];
        for (const step of steps) lowest = Math.min(lowest, water[cell + step]);
        changed ||= lowest < water[cell];
        water[cell] = Math.max(data[cell], lowest);
      }
    }
  }
  return water;
}

/** The share of cells in a closed depression deeper than 0.1% of the relief. Real land has 0.3% to 2%. */
export function undrained(data) {
  const relief = data.reduce((a, b) => Math.max(a, b)) - data.reduce((a, b) => Math.min(a, b));
  return filled(data).filter((water, cell) => water - data[cell] > 0.001 * relief).length / data.length;
}
