import { colour, defineWorld, field, mask } from '../../src/graph/definition.ts';
import { colourParam, readColour } from '../../src/graph/forms/colours.ts';
import { choice, fraction, gridParam, integer } from '../../src/graph/params.ts';
import { mixColours } from '../../src/kernels/colour/rgb.ts';
import { boardOf, locate, meansOver } from '../../src/kernels/geometry/board.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';
import { zoneLine } from './_zones.ts';

export default defineWorld({
  type: 'colour.tiles',
  label: 'Game board',
  family: 'colour',
  help: "Turns a terrain into a board of hexagons or squares. Each cell's mean height makes it sea, plains, hills, mountains or snow.",
  keywords: ['hex', 'board tiles', 'tile map', 'board game', 'strategy', 'color'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: {
    out: colour('Out', "Each cell's colour."),
    heights: field('Heights', "Each cell's mean height."),
    kinds: mask('Kinds', 'Sea is 0, plains 0.25, hills 0.5, mountains 0.75 and snow 1.'),
  },
  params: {
    shape: choice({
      label: 'Cells',
      help: "The shape of the board's cells.",
      default: 'hex',
      options: { hex: 'Hexagons', square: 'Squares' },
    }),
    tiles: integer('Cells across', 24, 'The number of cells from west to east.', [4, 128], [1, 1024]),
    hillLine: zoneLine('Hill line', 0.48, 'a cell is hills'),
    mountainLine: zoneLine('Mountain line', 0.58, 'a cell is mountains'),
    snowLine: zoneLine('Snow line', 0.7, 'a cell is snow'),
    outline: fraction('Outline', 0.3, 'How dark the line between cells is.'),
    sea: colourParam('Sea', '#3f7f9c', 'Cells below the sea level.'),
    plains: colourParam('Plains', '#8aa557', 'The low cells.'),
    hills: colourParam('Hills', '#5b7a43', 'Cells above the hill line.'),
    mountains: colourParam('Mountains', '#867d70', 'Cells above the mountain line.'),
    snow: colourParam('Snow', '#eef1f4', 'Cells above the snow line.'),
    grid: gridParam(257, "The resolution at which the terrain is sampled to find each cell's mean height."),
  },
  build({ inputs, params }) {
    const board = boardOf(params.tiles, params.shape === 'hex');
    return { board, means: meansOver(board, inputs.in) };
  },
  keepsDetail: false,
  sample({ at, params, world }, { board, means }) {
    'use float64';
    const { cell, edge } = locate(board, at);
    const height = means[cell];
    const land =
      height >= params.snowLine ? 4 : height >= params.mountainLine ? 3 : height >= params.hillLine ? 2 : 1;
    const kind = height < world.seaLevel ? 0 : land;
    const colours = [params.sea, params.plains, params.hills, params.mountains, params.snow].map(readColour);
    return {
      out: mixColours(colours[kind | 0], 0, params.outline * smoothstep(0.05, 0.02, edge)),
      heights: height,
      kinds: kind / 4,
    };
  },
});
