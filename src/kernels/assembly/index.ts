// The kernels that TypeScript can call. scripts/build-kernels.js declares each export, so adding one here is enough.
// One that takes (out: usize, count: i32) and then only addresses is arithmetic, and `calculate` knows it by name.
// Arguments of type usize are byte addresses. Arrays are padded, so a loop may run up to three lanes past `count`.
export {
  add,
  subtract,
  multiply,
  divide,
  minimum,
  maximum,
  negate,
  select,
  softClip,
  absolute,
  blend,
  remap,
  clamp,
  displace,
} from './arithmetic';
export { allFinite, toFinite } from './finite';
export { blurRows } from './blur';
export { latticeGrid, latticePoints } from './lattice';
export { simplexPoints } from './simplex';
export { worleyGrid, worleyPoints } from './worley';
export { addAxes, fillAxis, packRows, widenBounds } from './rows';
export { sin, cos, tan, atan, log, exp, squareRoot, power, modulo } from './functions';
export { diskRow } from './disk';
export { fourierColumns, fourierRows } from './fft';
export { randomSpectrum, stretchToUnit } from './spectrum';
export { paintRow } from './relief';
export { chooseReceivers, creep } from './water';
export { sparsePoints } from './sparse';
export { periodicLatticePoints, periodicSimplexPoints } from './periodic';
export { waveletPoints } from './wavelet';
export { runDroplets } from './droplets';
export { crumble, settleRow, slideRow } from './thermal';
export { fitSpline } from './spline';
export { carveGullies } from './gullies';
