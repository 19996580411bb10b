// The languages that a graph compiles to: one row a target.
import type { Dialect } from '../language/text/dialect.ts';

interface Target {
  label: string;
  extension: string;
  /** `name` is the user's name for the code, as lower-case words. A dialect serves one file. */
  load(): Promise<{ dialect(name: string[], tablesFile?: string): Dialect }>;
}

export const TARGETS = {
  glsl: { label: 'GLSL ES 3.0', extension: '.glsl', load: () => import('./shaders/glsl.ts') },
  wgsl: { label: 'WGSL', extension: '.wgsl', load: () => import('./shaders/wgsl.ts') },
  hlsl: { label: 'HLSL', extension: '.hlsl', load: () => import('./shaders/hlsl.ts') },
  godot: {
    label: 'Godot 4 shader include',
    extension: '.gdshaderinc',
    load: () => import('./shaders/godot.ts'),
  },
  c: { label: 'C99', extension: '.h', load: () => import('./dialects/c.ts') },
  csharp: { label: 'C# for Unity', extension: '.cs', load: () => import('./dialects/csharp.ts') },
  javascript: { label: 'JavaScript', extension: '.js', load: () => import('./dialects/javascript.ts') },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

export function targetOfFile(name: string): TargetName | undefined {
  return TARGET_NAMES.find((target) => name.toLowerCase().endsWith(TARGETS[target].extension));
}
