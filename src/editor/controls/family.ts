import type { CSSProperties } from 'react';
import { FAMILIES } from '../../../nodes/families.ts';

/** Sets --family, the colour that marks a node's family. A node of unknown type is grey. */
export function familyStyle(family: string | undefined): CSSProperties {
  const hue = family === undefined ? undefined : FAMILIES[family]?.hue;
  return { '--family': hue === undefined ? 'var(--text-dim)' : `oklch(0.74 0.11 ${hue})` } as CSSProperties;
}
