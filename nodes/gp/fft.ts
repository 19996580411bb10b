import { fourierMagnitudes } from '../../src/kernels/math/fourier.ts';
import { defineGridFunction } from './_shared.ts';

export default defineGridFunction({
  type: 'gp.fft',
  label: 'Fourier transform',
  help: 'How strong each frequency of a terrain is. The long waves pile up in the four corners.',
  keywords: ['FFT', 'spectrum'],
  apply: fourierMagnitudes,
});
