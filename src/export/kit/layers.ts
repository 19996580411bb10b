// Finds the layers that a terrain is painted with, and makes graphs whose colours are their weights.
import { compile, portOf } from '../../engine/plan.ts';
import {
  colourOutput,
  idsOfType,
  OUTPUT,
  own,
  splitReference,
  type Graph,
  type Nodes,
} from '../../graph/document.ts';
import { freeName } from '../../graph/edits.ts';
import { readGraph } from '../../graph/read.ts';
import type { Registry } from '../../graph/registry.ts';

/** An output of a graph. */
export interface Subject {
  graph: Graph;
  output: string;
}

export interface Layers {
  /** From the bottom up. */
  names: string[];
  /** Each has the weights of three layers in red, green and blue. */
  subjects: Subject[];
  /** Whether the last layer has no channel, and takes what the others leave. */
  remainder: boolean;
}

/** The parameters through which a node takes the colours that it mixes, from the bottom up. */
const MIXERS: Record<string, string[]> = {
  'colour.layer': ['under', 'over'],
  'colour.thresholds': ['water', 'sand', 'grass', 'rock', 'snow'],
};

/** A colour that enters the mix. */
interface Paint {
  node: string;
  param: string;
  name: string;
}

/** The terrain, coloured by its height and slope. */
function zonesOf(graph: Graph, terrain: string, registry: Registry): Subject {
  const [zones, colour] = ['zones', 'colour'].map((id) => freeName(id, (name) => own(graph.nodes, name)));
  const nodes = {
    ...graph.nodes,
    [zones]: { type: 'colour.thresholds', inputs: { in: terrain } },
    [colour]: { type: OUTPUT, inputs: { in: zones } },
  };
  return { graph: readGraph({ ...graph, nodes }, registry), output: colour };
}

export function colourOf(graph: Graph, terrain: string, registry: Registry): Subject {
  const output = colourOutput(graph.nodes);
  return output === undefined ? zonesOf(graph, terrain, registry) : { graph, output };
}

function nameOf(nodes: Nodes, id: string): string {
  return nodes[id].label?.trim() || id;
}

function sourceOf(nodes: Nodes, id: string, input: string): string | undefined {
  const wire = own(nodes[id].inputs, input);
  return wire === undefined ? undefined : splitReference(wire)[0];
}

/** A layer that only tints what is under it, as by multiplying, is no material. Nor is a bypassed one. */
function isTint({ type, params, bypassed }: Nodes[string]): boolean {
  return type === 'colour.layer' && (bypassed === true || params?.mode !== 'normal');
}

/** The paints behind a mixing node, and the tints among the nodes that mix them. */
function paintsOf(nodes: Nodes, top: string): { paints: Paint[]; tints: string[] } {
  const [paints, mixers] = [[] as Paint[], new Set<string>()];
  const visit = (node: string): void => {
    mixers.add(node);
    const params = MIXERS[nodes[node].type];
    for (const param of isTint(nodes[node]) ? params.slice(0, 1) : params) {
      const source = sourceOf(nodes, node, param);
      if (source !== undefined && isMixer(nodes, source)) {
        if (!mixers.has(source)) visit(source);
        continue;
      }
      // A layer's colour is named after the node that makes it; if it is a plain colour, after the layer.
      const plain = param === 'over' ? nameOf(nodes, node) : 'base';
      const name =
        nodes[node].type !== 'colour.layer' ? param : source === undefined ? plain : nameOf(nodes, source);
      paints.push({ node, param, name });
    }
  };
  visit(top);
  return { paints, tints: [...mixers].filter((id) => isTint(nodes[id])) };
}

function isMixer(nodes: Nodes, id: string): boolean {
  const { type, bypassed } = nodes[id];
  return Object.hasOwn(MIXERS, type) && (!bypassed || type === 'colour.layer');
}

/** With three paints pure red, green and blue and all others black, the mix is their weights. */
function paintedLayers({ graph, output }: Subject, registry: Registry): Layers | undefined {
  const top = sourceOf(graph.nodes, output, 'in');
  if (top === undefined || !isMixer(graph.nodes, top)) return undefined;
  const { paints, tints } = paintsOf(graph.nodes, top);
  const subjects = Array.from({ length: Math.ceil(paints.length / 3) }, (_, group) => {
    const nodes = { ...graph.nodes };
    for (const id of tints) {
      const under = own(nodes[id].inputs, 'under');
      nodes[id] = { type: nodes[id].type, params: { opacity: 0 }, inputs: under ? { under } : {} };
    }
    for (const [index, { node, param }] of paints.entries()) {
      const { [param]: _wire, ...inputs } = nodes[node].inputs ?? {};
      const colour = ['#ff0000', '#00ff00', '#0000ff'][index - 3 * group] ?? '#000000';
      nodes[node] = { ...nodes[node], inputs, params: { ...nodes[node].params, [param]: colour } };
    }
    return { graph: readGraph({ ...graph, nodes }, registry), output };
  });
  return paints.length > 1
    ? { names: paints.map(({ name }) => name), subjects, remainder: false }
    : undefined;
}

/** The layers of the first output that is a splat map, named after the masks that are wired to it. */
function splatLayers(graph: Graph, registry: Registry): Layers | undefined {
  const { plan, outputs } = compile(graph, registry);
  for (const output of idsOfType(graph.nodes, OUTPUT)) {
    const [source] = Object.values(outputs.get(output) ?? {});
    if (portOf(plan, source, registry)?.encodes !== 'weights') continue;
    const { inputs } = plan.steps[source.step];
    const names = ['first', 'second', 'third'].map((input) => {
      const path = own(inputs, input) && plan.steps[inputs[input].step].path;
      return path === undefined ? input : nameOf(graph.nodes, splitReference(path)[0]);
    });
    return { names: ['base', ...names], subjects: [{ graph, output }], remainder: true };
  }
  return undefined;
}

/** Those of a splat map, if the graph has one; else those that its colour is mixed from; else those of height and slope. */
export function layersOf(graph: Graph, terrain: string, registry: Registry): Layers {
  const painted = splatLayers(graph, registry) ?? paintedLayers(colourOf(graph, terrain, registry), registry);
  return painted ?? (paintedLayers(zonesOf(graph, terrain, registry), registry) as Layers);
}
