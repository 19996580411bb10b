import { defineWorld, field, volume } from '../../src/graph/definition.ts';
import { MATERIAL_PRESETS } from '../../src/graph/forms/material-presets.ts';
import { readMaterials } from '../../src/graph/forms/materials.ts';
import { fraction, integer, number, SEED, textParam } from '../../src/graph/params.ts';
import { gridAt } from '../../src/kernels/sampling/catmull-rom.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { buildStrata } from '../../src/kernels/volume/strata.ts';

export default defineWorld({
  type: 'volume.strata',
  label: 'Layered ground',
  family: 'volume',
  help: 'Solid ground in voxels: layers of rock and soil, with veins and caves. Cut it away in the viewport to look inside.',
  keywords: ['voxel', 'volumetric', 'minecraft', 'geology', 'ore', 'underground', 'strata'],
  inputs: {},
  outputs: {
    out: volume('Out', 'The voxels. Export them as .vox or .glb.'),
    surface: field('Surface', 'The height of the top of the ground.'),
  },
  params: {
    materials: textParam({
      label: 'Materials',
      help: 'What the ground is made of, where each material lies, and which go together.',
      default: MATERIAL_PRESETS.Temperate,
      form: 'materials',
      read: readMaterials,
    }),
    height: {
      ...fraction(
        'Height',
        0.8,
        "How high the ground stands, as a fraction of the volume's height. Wire a terrain here to shape the surface.",
      ),
      limits: [0.02, 1],
      slider: [0.1, 1],
      wire: 'operand',
    },
    follow: fraction(
      'Draping',
      1,
      'With a terrain wired to Height: at 1 the layers bend to follow its surface, and at 0 the surface cuts through them.',
    ),
    thickness: {
      ...fraction(
        'Layer thickness',
        0.2,
        "The thickness of the thickest layers, as a fraction of the ground's depth. Lowering it gives more layers.",
      ),
      slider: [0.04, 0.6],
    },
    roughness: fraction('Roughness', 0.55, 'How much the layers rise and fall.'),
    similarity: fraction('Similarity', 0.5, 'Raising it makes each layer follow the shape of the one below.'),
    frequency: number({
      label: 'Frequency',
      help: 'How many folds in the layers fit across the volume. Raising it makes them smaller.',
      default: 2.2,
      limits: [0.01, 64],
      slider: [0.5, 12],
      scale: 'log',
    }),
    veins: integer('Veins', 16, 'How many there are in this block of ground.', [0, 60], [0, 200]),
    veinArea: fraction(
      'Vein size',
      0.3,
      "The width of the largest ones, as a fraction of the volume's width.",
    ),
    veinThickness: fraction(
      'Vein thickness',
      0.14,
      "The thickness of the thickest veins, as a fraction of the ground's depth.",
    ),
    caves: integer('Caves', 9, 'How many there are in this block of ground.', [0, 40], [0, 200]),
    caveArea: fraction(
      'Cave size',
      0.36,
      "The width of the largest ones, as a fraction of the volume's width.",
    ),
    caveThickness: fraction(
      'Cave height',
      0.16,
      "The height of the tallest caves, as a fraction of the ground's depth.",
    ),
    plotX: {
      ...integer(
        'Plot east',
        0,
        'Which block (plot) of an endless ground to make, from west to east. Layers, veins and caves continue into neighbouring plots.',
        [-8, 8],
        [-1000, 1000],
      ),
      practical: true,
    },
    plotY: {
      ...integer(
        'Plot south',
        0,
        'Which part of the endless map to make, from north to south.',
        [-8, 8],
        [-1000, 1000],
      ),
      practical: true,
    },
    levels: {
      ...integer(
        'Levels',
        64,
        "The volume's height in voxels. They are cubes, so raising it makes the ground deeper.",
        [16, 256],
        [4, 256],
      ),
      unit: 'voxels',
      practical: true,
    },
    grid: {
      ...integer(
        'Grid',
        128,
        "The volume's width in voxels. Raising it makes them smaller. To cover more ground, use other plots.",
        [32, 256],
        [8, 256],
      ),
      role: 'grid',
      unit: 'voxels',
      practical: true,
    },
    seed: SEED,
  },
  *build({ params, seed }) {
    const ground = typeof params.height === 'number' ? undefined : params.height;
    const depth = ground ? ground.reduce((most, height) => Math.max(most, height)) : Number(params.height);
    const built = yield* buildStrata(readMaterials(params.materials), { ...params, depth }, ground, seed);
    return { out: built.volume, surface: built.surface };
  },
  keepsDetail: false,
  // Whatever samples a volume as a field gets its surface.
  sample({ at }, state) {
    'use float64';
    const surface = gridAt(state.surface, at);
    return { out: surface, surface };
  },
  fillBatch({ outputs, at }, state) {
    resampleWorld(outputs.surface, state.surface, at);
    outputs.out.set(outputs.surface);
  },
});
