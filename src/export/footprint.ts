// The part of the square world that an oblong imported map covers. Around it, the map is mirrored.
import type { Pair, Rectangle } from '../engine/frame.ts';
import type { Plan, Step } from '../engine/plan.ts';
import { planOutput } from '../engine/render.ts';
import { IMPORT } from '../formats/imported.ts';
import { heightOutput, type Graph } from '../graph/document.ts';
import { readRasterSize } from '../graph/forms/raster.ts';
import type { Registry } from '../graph/registry.ts';

export interface Footprint {
  region: Rectangle<Pair>;
  /** Of the file. */
  samples: Pair;
  /** Whether the terrain is made of nothing else. Mixed with other land, it fills the world, and is exported so by default. */
  alone: boolean;
}

/** The steps that a terrain's shape starts from: those with no input, and those that move theirs. What only steers a node does not count. */
function originsOf(plan: Plan, target: number, registry: Registry): Step[] {
  const [found, origins] = [new Set([target]), [] as Step[]];
  for (const index of found) {
    const step = plan.steps[index];
    const { method } = registry.find(step) ?? {};
    const shaping = Object.entries(method === 'transform' ? {} : step.inputs).filter(
      ([name]) => name === 'in' || (method !== 'warp' && method !== 'world'),
    );
    for (const [, source] of shaping) found.add(source.step);
    if (shaping.length === 0 && step.type !== registry.constant(0).type) origins.push(step);
  }
  return origins;
}

/** As nodes/import/_placement.ts lays it. */
function footprintOfImport({ params }: Step): Omit<Footprint, 'alone'> | undefined {
  const raster = readRasterSize(String(params.raster ?? ''));
  if (!raster || params.fit !== 'inside') return undefined;
  const sides = [Math.max(1, raster.width - 1), Math.max(1, raster.height - 1) * Number(params.cell)];
  const [across, down] = sides.map((side) => side / Math.max(...sides));
  // Less than half a cell is no land to speak of.
  if (Math.abs(sides[0] - sides[1]) < 0.5) return undefined;
  return {
    region: { x: (1 - across) / 2, y: (1 - down) / 2, size: [across, down] },
    samples: [raster.width, raster.height],
  };
}

/** It goes by the terrain, so that colours and masks line up with that. Undefined unless all its imports cover one oblong. */
export function footprintOf(
  graph: Graph,
  output: string | undefined,
  registry: Registry,
): Footprint | undefined {
  const { plan, source } = planOutput(graph, heightOutput(graph.nodes) ?? output, registry);
  const origins = originsOf(plan, source.step, registry);
  const imports = origins.filter(({ type }) => type === IMPORT).map(footprintOfImport);
  const [first] = imports;
  const isSame = (other: typeof first): boolean =>
    other?.region.size.every((side, axis) => Math.abs(side - (first?.region.size[axis] ?? 0)) < 0.01) ??
    false;
  return first && imports.every(isSame) ? { ...first, alone: imports.length === origins.length } : undefined;
}
