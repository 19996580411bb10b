// The library. Everything exported here is public, and keeps working in later releases.
import { registry } from '../nodes/index.ts';
import { engine } from './engine/instance.ts';
import { placeMarkers, type PlacedMarker } from './engine/markers.ts';
import type { RenderOptions } from './engine/options.ts';
import { renderGraph, shadeGraph, type ShadeOptions } from './engine/render.ts';
import { chooseExpression, parseExpressions } from './evolve/expression/parse.ts';
import { programmeGraph } from './evolve/expression/to-graph.ts';
import type { Heightmap } from './formats/heightmap.ts';
import type { Graph } from './graph/document.ts';
import { readGraph, readGraphText } from './graph/read.ts';
import { writeGraph } from './graph/write.ts';
import type { Picture } from './kernels/colour.ts';

export type { RenderOptions } from './engine/options.ts';
export type { PlacedMarker } from './engine/markers.ts';
export type { ShadeOptions } from './engine/render.ts';
export type { Picture } from './kernels/colour.ts';
export type { Heightmap } from './formats/heightmap.ts';
export type { Graph, GraphNode, Subgraph, World } from './graph/document.ts';
export { TerraloomError } from './graph/errors.ts';
export type { Region } from './kernels/area.ts';

/**
 * Reads a graph file's text or bytes (UTF-8 or UTF-16), and fills in the defaults.
 * @throws {TerraloomError} naming the cause and its place.
 */
export function parseGraph(text: string | Uint8Array | ArrayBuffer): Graph {
  return readGraphText(text, registry);
}

export interface ExpressionOptions {
  /** Samples a side that the programme's world nodes work on; 256 if left out. */
  grid?: number;
  /** Where the text holds several: which, counted from 1, or part of the comment above it. */
  expression?: number | string;
}

/**
 * The graph of a terrain programme. Its output `height` is scaled into 0..1, and `raw` is the expression's own value.
 * @throws {TerraloomError} with a caret under the mistake.
 */
export function graphFromExpression(
  text: string | Uint8Array | ArrayBuffer,
  options: ExpressionOptions = {},
): Graph {
  const { tree, label, grid } = chooseExpression(
    parseExpressions(text),
    options.expression,
    'the option "expression"',
  );
  return readGraph(programmeGraph(tree, options.grid ?? grid, label), registry);
}

/** The text of a graph file, as the editor saves it. */
export function stringifyGraph(graph: Graph): string {
  return writeGraph(readGraph(graph, registry), registry);
}

/** Samples one of the graph's outputs, on worker threads. Rejects with the signal's reason when it is aborted. */
export function render(graph: Graph, options: RenderOptions): Promise<Heightmap> {
  return renderGraph(engine, graph, options);
}

/** A lit, coloured picture of the terrain: a map, or with `perspective` a view from the air, 3 wide by 2 high. */
export function renderShaded(graph: Graph, options: ShadeOptions): Promise<Picture> {
  return shadeGraph(engine, graph, options);
}

/** The points that an output's nodes have placed, such as trees and bases, with the terrain's height at each. */
export function renderMarkers(graph: Graph, options: RenderOptions): Promise<PlacedMarker[]> {
  return placeMarkers(engine, graph, options);
}
