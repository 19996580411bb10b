// What sets the kinds of landscape apart, besides the odds in the nodes' own rules.
import type { LandscapeKind } from '../../graph/grammar.ts';
import type { Range } from '../../graph/params.ts';

export type { LandscapeKind };

export interface Kind {
  label: string;
  /** Metres across. */
  size: Range;
  /** From the shore to the highest peak, in world widths. */
  relief: Range;
  /** The mean rise over run of its large forms, at most. Busy forms are lowered to keep within it. */
  steepest: number;
  /** How likely it is to have a sea, and the share of the map that this then covers. */
  sea: [chance: number, share: Range];
  /** Whether the sea must lie all round it. */
  surrounded?: boolean;
}

export const KINDS: Record<LandscapeKind, Kind> = {
  alpine: {
    label: 'Alpine',
    size: [8000, 14_000],
    relief: [0.15, 0.2],
    steepest: 0.7,
    sea: [0.15, [0.08, 0.2]],
  },
  desert: { label: 'Desert', size: [3000, 7000], relief: [0.08, 0.13], steepest: 0.4, sea: [0, [0, 0]] },
  island: {
    label: 'Island',
    size: [5000, 10_000],
    relief: [0.11, 0.16],
    steepest: 0.6,
    sea: [1, [0.52, 0.68]],
    surrounded: true,
  },
  canyon: { label: 'Canyon', size: [5000, 9000], relief: [0.11, 0.15], steepest: 0.6, sea: [0, [0, 0]] },
  coast: { label: 'Coast', size: [6000, 14_000], relief: [0.1, 0.16], steepest: 0.6, sea: [1, [0.25, 0.48]] },
  hills: {
    label: 'Hills',
    size: [3000, 6000],
    relief: [0.075, 0.11],
    steepest: 0.36,
    sea: [0.3, [0.05, 0.15]],
  },
  volcanic: {
    label: 'Volcanic',
    size: [7000, 12_000],
    relief: [0.13, 0.18],
    steepest: 0.6,
    sea: [0.5, [0.25, 0.55]],
  },
  alien: {
    label: 'Alien',
    size: [6000, 20_000],
    relief: [0.1, 0.16],
    steepest: 0.55,
    sea: [0.3, [0.1, 0.35]],
  },
};
