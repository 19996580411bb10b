// A quick, coarse look at a wire of a landscape, by which the operators fit parts together and pass over duds.
import type { Evaluator } from '../../engine/evaluator.ts';
import { compile, isFailure } from '../../engine/plan.ts';
import { splitReference, type Graph } from '../../graph/document.ts';
import type { LandscapeKind } from '../../graph/grammar.ts';
import type { Range } from '../../graph/params.ts';
import type { Registry } from '../../graph/registry.ts';
import { extent } from '../../kernels/math/arithmetic.ts';
import { slopesOf } from '../../kernels/measures/access.ts';
import { percentilesOf } from '../../kernels/measures/percentiles.ts';
import type { Random } from '../../kernels/random/random.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { areaOf } from '../../kernels/sampling/area.ts';
import { upstream } from './anatomy.ts';
import { withAssets, type Assets } from './genome.ts';

/** Samples a side, and the grid of simulations. */
const SIDE = 65;

/** What rules are chosen by. */
export interface Chooser {
  random: Random;
  kind: LandscapeKind;
}

/** What an operator works with. */
export interface Workshop extends Chooser {
  /** Throws a Misfit if the wire fails. */
  sketch(graph: Graph, wire: string): Float32Array;
}

/** An attempt came to nothing, and another should be made. */
export class Misfit extends Error {}

export function sketcher(evaluator: Evaluator, registry: Registry, assets: Assets): Workshop['sketch'] {
  return (graph, wire) => {
    const [id, port] = splitReference(wire);
    const nodes = Object.fromEntries(upstream(graph.nodes, id).map((other) => [other, graph.nodes[other]]));
    const { plan, outputs } = compile(withAssets({ ...graph, nodes }, assets), registry, SIDE);
    const ports = outputs.get(id) ?? {};
    const source = port ? ports[port] : Object.values(ports)[0];
    const prepared = runToEnd(evaluator.buildMissing({ plan, worlds: new Map() }, source));
    // A preview keeps each step's result, and most attempts share most of their steps.
    const [heights] = runToEnd(evaluator.preview(prepared, [source], areaOf(SIDE)));
    if (isFailure(heights)) throw new Misfit(heights.error);
    return heights;
  };
}

/** Throws a Misfit for level ground, which cannot be scaled. */
export function rangeOf(heights: Float32Array): Range {
  const [low, high] = extent(heights);
  if (!(high - low > 0.01 && high - low < 1000)) throw new Misfit('It is flat, or has spikes.');
  return [low, high];
}

export function shareBelow(heights: Float32Array, level: number): number {
  return heights.reduce((count, height) => count + Number(height < level), 0) / heights.length;
}

/** The heights of the dry land: from the shore, or the lowest ground, to the peaks. */
export function landRangeOf(heights: Float32Array, seaLevel: number): Range {
  const at = percentilesOf(heights);
  const shore = Math.max(at(0.003), seaLevel);
  return [shore, Math.max(at(0.997), shore + 0.01)];
}

/** The mean rise of the dry land, in heights a world's width. */
export function meanSlopeOf(heights: Float32Array, seaLevel = -Infinity): number {
  const slopes = slopesOf(heights, 1).filter((_, at) => heights[at] >= seaLevel);
  return slopes.reduce((sum, slope) => sum + slope, 0) / Math.max(1, slopes.length);
}
