// A board of square or hexagonal cells over the world, `across` of them from west to east.
import { clamp } from '../math/scalar.ts';
import { bilinear, sideOf } from '../sampling/grid.ts';

/** Rows of hexagons lie this far apart, in cell widths. */
const HEX_ROWS = Math.sqrt(3) / 2;

export class Board {
  readonly columns: number;
  readonly rows: number;
  /** After `locate`: how far the position lay from its cell's edge, in cell widths. */
  edge = 0;
  readonly #across: number;
  readonly #hexagons: boolean;

  constructor(across: number, hexagons: boolean) {
    this.#across = across;
    this.#hexagons = hexagons;
    this.columns = hexagons ? across + 1 : across;
    this.rows = hexagons ? Math.ceil(across / HEX_ROWS) + 1 : across;
  }

  /** The cell at a position. Beyond the world it is the nearest on the board. */
  locate(east: number, south: number): number {
    const x = east * this.#across;
    const y = south * this.#across;
    let column = Math.floor(x);
    let row = Math.floor(y);
    this.edge = 0.5 - Math.max(Math.abs(x - column - 0.5), Math.abs(y - row - 0.5));
    if (this.#hexagons) {
      this.edge = -1;
      for (let near = Math.floor(y / HEX_ROWS), last = near + 1; near <= last; near++) {
        const middle = Math.round(x - (near & 1) / 2);
        const dx = Math.abs(x - middle - (near & 1) / 2);
        const edge = 0.5 - Math.max(dx, dx / 2 + HEX_ROWS * Math.abs(y - near * HEX_ROWS));
        if (edge <= this.edge) continue;
        this.edge = edge;
        column = middle;
        row = near;
      }
    }
    return clamp(row, 0, this.rows - 1) * this.columns + clamp(column, 0, this.columns - 1);
  }

  /** The mean of a grid over each cell. A cell that holds no sample takes the one at its place. */
  means(grid: Float32Array): Float32Array {
    const side = sideOf(grid);
    const [sums, counts] = [
      new Float64Array(this.columns * this.rows),
      new Int32Array(this.columns * this.rows),
    ];
    for (let at = 0; at < grid.length; at++) {
      const cell = this.locate((at % side) / (side - 1), Math.floor(at / side) / (side - 1));
      sums[cell] += grid[at];
      counts[cell]++;
    }
    return Float32Array.from(sums, (sum, cell) =>
      counts[cell] > 0
        ? sum / counts[cell]
        : bilinear(
            grid,
            side,
            (((cell % this.columns) + 0.5) / this.columns) * (side - 1),
            ((Math.floor(cell / this.columns) + 0.5) / this.rows) * (side - 1),
          ),
    );
  }
}
