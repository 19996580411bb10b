// Values that stand for "no data" in a file that does not declare them.

/** What tools write, by habit or as the end of an integer's range. */
const MARKERS = new Set(
  [-999, -9999, -9999.9, -9999.99, -32767, -32768, -99999, -999999, -9999999, 9999, 32767, 65535, 99999].map(
    Math.fround,
  ),
);
/** Larger than any height, even in millimetres. */
const ABSURD = 1e9;
/** Land that reaches a marker's value has other samples near it. */
const GAP = 500;

/** The two lowest and the two highest values that differ. */
function ends(data: Float32Array): [lowest: number, low: number, high: number, highest: number] {
  let [lowest, low, high, highest] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < data.length; at++) {
    const value = data[at];
    if (value < low && value !== lowest) {
      low = Math.max(value, lowest);
      lowest = Math.min(value, lowest);
    }
    if (value > high && value !== highest) {
      high = Math.min(value, highest);
      highest = Math.max(value, highest);
    }
  }
  return [lowest, low, high, highest];
}

function markerIn(data: Float32Array): number | undefined {
  const [lowest, low, high, highest] = ends(data);
  const isMarker = (value: number): boolean => MARKERS.has(value) || Math.abs(value) >= ABSURD;
  if (!Number.isFinite(lowest)) return undefined;
  if (lowest < 0 && isMarker(lowest) && low - lowest > GAP && (lowest !== -999 || low < Infinity))
    return lowest;
  // Levels reach 65535 too, by steps that are small beside their whole range.
  if (isMarker(highest) && high > lowest && highest - high > Math.max(GAP, high - lowest)) return highest;
  return undefined;
}

/** In place. Gives the markers that it found. */
export function markUndeclared(data: Float32Array): number[] {
  const found: number[] = [];
  for (let marker; found.length < 4 && (marker = markerIn(data)) !== undefined; found.push(marker))
    for (let at = 0; at < data.length; at++) if (data[at] === marker) data[at] = NaN;
  return found;
}
