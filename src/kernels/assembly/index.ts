// Arguments of type usize are byte addresses. Arrays are padded, so a loop may run up to three lanes past `count`.
export {
  add,
  subtract,
  multiply,
  divide,
  minimum,
  maximum,
  power,
  absolute,
  blend,
  remap,
  clamp,
  shift,
} from './arithmetic';
export { allFinite, finite } from './finite';
export { blurRows } from './blur';
export { latticeGrid, latticePoints } from './lattice';
export { simplexPoints } from './simplex';
export { worleyGrid, worleyPoints } from './worley';
export { fillAxis, packRows } from './rows';
