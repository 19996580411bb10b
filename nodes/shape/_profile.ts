'use float64';
import { choice } from '../../src/graph/params.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';

export const PROFILE = choice({
  label: 'Profile',
  help: 'The curve that it rises along: straight (linear), S-shaped (smooth), steepest at the bottom (dome) or steepest at the top (peak).',
  default: 'smooth',
  options: { linear: 'Straight', smooth: 'Smooth', dome: 'Dome', peak: 'Peak' },
});

/** Each takes 0..1 to 0..1. */
export const PROFILES: Record<keyof typeof PROFILE.options, (share: number) => number> = {
  linear: (share) => share,
  smooth: (share) => smoothstep(0, 1, share),
  dome: (share) => Math.sqrt(share * (2 - share)),
  peak: (share) => share * share,
};
