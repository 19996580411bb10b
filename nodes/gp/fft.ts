import { fourierMagnitudes } from '../../src/kernels/math/fourier.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.fft',
  label: 'Fourier transform',
  help: 'The frequency spectrum of a terrain, as heights. The lowest frequencies make peaks in the four corners.',
  keywords: ['FFT', 'spectrum'],
  apply: fourierMagnitudes,
});
