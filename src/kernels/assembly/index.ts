// The kernels that TypeScript can call. scripts/build-kernels.js declares each export, so adding one here is enough.
// Arguments of type usize are byte addresses. Arrays are padded, so a loop may run up to three lanes past `count`.
export { allFinite } from './finite';
export { blurRows } from './blur';
export { latticeGrid } from './lattice';
export { worleyGrid } from './worley';
export { fillAxis, packRows, widenBounds } from './rows';
export { diskRow } from './disk';
export { fourierColumns, fourierRows } from './fft';
export { randomSpectrum, stretchToUnit } from './spectrum';
export { paintRow } from './relief';
export { chooseReceivers, creep } from './water';
export { sparsePoints } from './sparse';
export { runDroplets } from './droplets';
export { crumble, settleRow, slideRow } from './thermal';
export { blendLines, interpolateRow } from './resample';
