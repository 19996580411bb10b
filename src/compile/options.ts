// What the library's callers pass to `compileGraph`, and get.
import type { TargetName } from './targets.ts';

export interface CompileOptions {
  target: TargetName;
  /** What the code's names start with, or its class in C#; "terraloom" if left out. */
  name?: string;
  /** The ids of output nodes. If left out: all but tile maps and volumes. */
  outputs?: readonly string[];
  /** What can be changed at run time: "seed", and numbers or colours as "NODE.PARAM". Just the seed if left out. */
  variables?: readonly string[];
  /** Samples a side at which filters are baked; 1025 if left out. */
  bakeSize?: number;
  /** The name of a shader's file of tables, which its comments give; "terraloom_tables.bin", or so after `name`, if left out. */
  tablesFile?: string;
  /** Replaces the graph's seed. */
  seed?: number;
  signal?: AbortSignal;
  /** Called with the share done, which rises to 1. */
  onProgress?: (done: number) => void;
}

export interface CompiledCode {
  code: string;
  /** To be saved beside the code, such as a shader's baked tables. */
  files: { name: string; bytes: Uint8Array }[];
  /** A sentence for each thing that was baked, fixed or left out. */
  notes: string[];
}

export const DEFAULT_NAME = 'terraloom';
export const DEFAULT_BAKE_SIZE = 1025;
export const BAKE_SIZES = [3, 4097] as const;
