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
}

/** The imports that a step is shaped from, where they lie. One that is moved, or only steers a node, does not count. */
function importsUnder(plan: Plan, target: number, registry: Registry): Step[] {
  const found = new Set([target]);
  for (const index of found) {
    const { method } = registry.find(plan.steps[index]) ?? {};
    if (method === 'transform') continue;
    for (const [name, source] of Object.entries(plan.steps[index].inputs))
      if (name === 'in' || (method !== 'warp' && method !== 'world')) found.add(source.step);
  }
  return [...found].map((index) => plan.steps[index]).filter(({ type }) => type === IMPORT);
}

/** As nodes/import/_placement.ts lays it. */
function footprintOfImport({ params }: Step): Footprint | undefined {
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
  const [first, ...others] = importsUnder(plan, source.step, registry).map(footprintOfImport);
  const isSame = (other: Footprint | undefined): boolean =>
    other?.region.size.every((side, axis) => Math.abs(side - (first?.region.size[axis] ?? 0)) < 0.01) ??
    false;
  return others.every(isSame) ? first : undefined;
}
