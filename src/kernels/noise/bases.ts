// The noises that an octave can be made of, and their kernels in assembly/.
import type { Address } from '../runtime/address.ts';
import { simd } from '../runtime/wasm.ts';
import type { OctavePlacement } from './octaves.ts';
import { waveletTable } from './wavelet.ts';

const LATTICE_BASES = ['white', 'bilinear', 'bicubic', 'perlin'] as const;
const WORLEY_DISTANCES = ['euclidean', 'manhattan', 'chebyshev'] as const;
const WORLEY_FEATURES = ['f1', 'f2', 'f2-f1', 'cell'] as const;
const SPARSE_KERNELS = ['bump', 'spot', 'gabor'] as const;

interface Sparse {
  name: (typeof SPARSE_KERNELS)[number];
  /** Kernels a lattice cell. */
  density: number;
  /** A Gabor kernel's radius over its wavelength, or a spot's length over its width. */
  ratio?: number;
  /** Degrees: the bearing of a spot's length or of a wave's travel, and how far it strays to each side. */
  direction?: number;
  spread?: number;
  /** The share of a spot over which its edge fades. */
  softness?: number;
}

export type Basis =
  | { name: (typeof LATTICE_BASES)[number] | 'simplex'; periodic?: boolean }
  | { name: 'wavelet' }
  | { name: 'worley'; distance: (typeof WORLEY_DISTANCES)[number]; feature: (typeof WORLEY_FEATURES)[number] }
  | Sparse;

/** Keeps noises of different types apart under one seed. The two value noises share their lattice. */
export const SALTS: Record<Basis['name'], number> = {
  white: 1,
  bilinear: 2,
  bicubic: 2,
  perlin: 3,
  simplex: 4,
  worley: 5,
  wavelet: 6,
  bump: 7,
  spot: 8,
  gabor: 9,
};

/** The arguments that end a kernel's call. `fractal` is an index into FRACTALS. */
export type OctaveArguments = [
  frequency: number,
  ...placement: OctavePlacement,
  weight: number,
  fractal: number,
];

/** Adds one octave to `sum`, at each of `count` positions. */
export type PointsKernel = (
  sum: Address,
  xs: Address,
  ys: Address,
  count: number,
  ...octave: OctaveArguments
) => void;

/** The same where each of `xs` meets each of `ys`. */
export type GridKernel = (
  sum: Address,
  xs: Address,
  ys: Address,
  stride: number,
  height: number,
  work: Address,
  ...octave: OctaveArguments
) => void;

function sparseKernel({
  name,
  density,
  ratio = 1,
  direction = 0,
  spread = 0,
  softness = 1,
}: Sparse): PointsKernel {
  // The integral of a kernel's square, with its random weight.
  const power = { bump: 0.15, spot: (1.05 - 0.66 * softness) / ratio, gabor: 0.22 }[name];
  const cells = name === 'gabor' ? 1 / ratio : name === 'spot' ? 2 : 1.5;
  const gain = 0.4 / Math.sqrt(density * power);
  return simd().sparsePoints.bind(
    null,
    SPARSE_KERNELS.indexOf(name),
    density,
    ratio,
    direction / 360,
    spread / 360,
    Math.max(softness, 1e-3),
    gain,
    cells,
  );
}

export function kernelsOf(basis: Basis, seed: number): { points: PointsKernel; grid?: GridKernel } {
  const kernels = simd();
  if ('density' in basis) return { points: sparseKernel(basis) };
  if (basis.name === 'wavelet') return { points: kernels.waveletPoints.bind(null, waveletTable(seed)) };
  if (basis.name === 'simplex')
    return { points: basis.periodic ? kernels.periodicSimplexPoints : kernels.simplexPoints };
  if (basis.name === 'worley') {
    const variant = [
      WORLEY_DISTANCES.indexOf(basis.distance),
      WORLEY_FEATURES.indexOf(basis.feature),
    ] as const;
    return {
      points: kernels.worleyPoints.bind(null, ...variant),
      grid: kernels.worleyGrid.bind(null, ...variant),
    };
  }
  const variant = LATTICE_BASES.indexOf(basis.name);
  if (basis.periodic) return { points: kernels.periodicLatticePoints.bind(null, variant) };
  return { points: kernels.latticePoints.bind(null, variant), grid: kernels.latticeGrid.bind(null, variant) };
}
