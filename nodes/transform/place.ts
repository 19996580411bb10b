import { defineTransform, type Constants } from '../../src/graph/definition.ts';
import { bearing, number } from '../../src/graph/params.ts';
import { cosDegrees, sinDegrees } from '../../src/kernels/math/scalar.ts';
import { CENTRE } from '../placing.ts';
import { MOVE } from './_shared.ts';

const PARAMS = {
  ...CENTRE,
  rotation: bearing('Rotation', 0, 'Raising it turns the terrain clockwise.'),
  scale: number({
    label: 'Scale',
    help: 'Raising it makes every feature wider. Heights stay as they are.',
    default: 1,
    limits: [0.01, 100],
    slider: [0.2, 5],
    scale: 'log',
  }),
};

/** Where a position of the output lies in the input. */
function sourceOf({
  x,
  y,
  rotation,
  scale,
}: Constants<typeof PARAMS>): [
  east: (x: number, y: number) => number,
  south: (x: number, y: number) => number,
] {
  const [cos, sin] = [cosDegrees(rotation) / scale, sinDegrees(rotation) / scale];
  return [
    (east, south) => 0.5 + (east - x) * cos + (south - y) * sin,
    (east, south) => 0.5 + (south - y) * cos - (east - x) * sin,
  ];
}

export default defineTransform({
  type: 'transform.place',
  label: 'Move, turn, scale',
  help: "Moves, rotates and scales a terrain. Where that brings land from beyond the world's edge into view, noise continues, but simulations such as erosion stretch their edge values.",
  keywords: ['translate', 'rotate', 'scale', 'offset', 'zoom', 'transform'],
  ...MOVE,
  params: PARAMS,
  reads([west, north, east, south], params) {
    const [xs, ys] = sourceOf(params).map((axis) => [
      axis(west, north),
      axis(east, north),
      axis(west, south),
      axis(east, south),
    ]);
    return {
      bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
      zoom: params.scale,
    };
  },
  move({ xs, ys, params }) {
    const [east, south] = sourceOf(params);
    for (let index = 0; index < xs.length; index++) {
      const x = east(xs[index], ys[index]);
      ys[index] = south(xs[index], ys[index]);
      xs[index] = x;
    }
  },
});
