// Netpbm's grey maps, as text or binary.
export { readPgm as read } from '../read/text-grids.ts';
