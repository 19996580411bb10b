// Fills the holes of a heightmap by pull-push interpolation.

/** Fills each NaN from the cells around it, by way of ever coarser grids (Gortler et al. 1996). With no other cell, 0. */
export function fillMissing(data: Float32Array, width: number): void {
  const holes: number[] = [];
  for (let at = 0; at < data.length; at++) if (Number.isNaN(data[at])) holes.push(at);
  if (holes.length === 0) return;
  if (holes.length === data.length) return void data.fill(0);
  const height = data.length / width;
  const across = (width + 1) >> 1;
  const [coarse, counts] = [0, 1].map(() => new Float32Array(across * ((height + 1) >> 1)));
  const parentOf = (at: number): number => (Math.floor(at / width) >> 1) * across + ((at % width) >> 1);
  for (let at = 0; at < data.length; at++) {
    if (Number.isNaN(data[at])) continue;
    coarse[parentOf(at)] += data[at];
    counts[parentOf(at)]++;
  }
  for (let at = 0; at < coarse.length; at++) coarse[at] /= counts[at];
  fillMissing(coarse, across);
  for (const at of holes) data[at] = coarse[parentOf(at)];
  // Averaging takes the coarse grid's blocks out, and joins the fill to the land around it.
  for (let pass = 0; pass < 6; pass++) {
    for (const at of holes) {
      const column = at % width;
      const row = data[column > 0 ? at - 1 : at] + data[column < width - 1 ? at + 1 : at];
      data[at] =
        (row + data[at >= width ? at - width : at] + data[at + width < data.length ? at + width : at]) / 4;
    }
  }
}
