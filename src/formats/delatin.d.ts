declare module 'delatin' {
  export default class Delatin {
    /** A column and a row for each vertex. */
    coords: number[];
    triangles: number[];
    constructor(data: ArrayLike<number>, width: number, height: number);
    getMaxError(): number;
    refine(): void;
  }
}
