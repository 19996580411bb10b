// Flattens a document into steps in topological order, each named by its content.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { NodeDefinition, Port, Registry } from '../graph/definition.ts';
import {
  byName,
  FRAME,
  idsOfType,
  INPUT,
  isPort,
  OUTPUT,
  own,
  splitReference,
  SUBGRAPH,
  targetsOf,
  type Graph,
  type GraphNode,
  type Nodes,
  type Subgraph,
  type World,
} from '../graph/document.ts';
import { closestName, quote } from '../graph/errors.ts';
import { fingerprintOf, isRaster } from '../graph/forms/raster.ts';
import { sortNodes } from '../graph/order.ts';
import { defaultsOf, valueProblem, type ParamValue } from '../graph/params.ts';
import { signaturesOf } from '../graph/signature.ts';
import { passingInput } from '../graph/wiring.ts';
import { combineSeeds } from '../kernels/random/hash.ts';

export interface Source {
  step: number;
  port: string;
}

export interface Step {
  /** The node's id, after those of the subgraph nodes around it: "outer.inner". */
  path: string;
  type: string;
  /** A hash of all that the result depends on. */
  key: string;
  params: Record<string, ParamValue>;
  seed: number;
  inputs: Record<string, Source>;
  /** Why the step cannot run, if that is known beforehand. */
  failure?: Failure;
  /** The longest chain of moving nodes that ends here, or Infinity after a filter or probe, which needs a lattice. */
  moves: number;
}

export interface Plan {
  world: World;
  steps: Step[];
}

/** Why a step has no result. `path` is the node at fault, which may lie upstream. */
export interface Failure {
  path: string;
  error: string;
}

export function isFailure(result: unknown): result is Failure {
  return typeof (result as Partial<Failure> | undefined)?.error === 'string';
}

type Outputs = Record<string, Source>;

export interface CompiledGraph {
  plan: Plan;
  /** Each node's outputs by its path, the first output first. */
  outputs: ReadonlyMap<string, Outputs>;
}

/** What a subgraph node hands to the nodes inside it. */
interface Scope {
  prefix: string;
  wires: Record<string, Source>;
  /** Parameter values by inner node. */
  overrides: Map<string, Record<string, unknown>>;
}

function stepError(
  definition: NodeDefinition,
  params: Record<string, unknown>,
  inputs: Record<string, Source>,
): string | undefined {
  const unwired = Object.keys(definition.inputs).find((name) => !own(inputs, name));
  if (unwired) return `Nothing is wired to its input ${quote(unwired)}. Wire a node to it.`;
  // An exposed parameter is checked on load against its first target only, and others may be stricter.
  for (const [name, param] of Object.entries(definition.params)) {
    const problem = valueProblem(param, params[name]);
    if (problem) return `Parameter ${quote(name)}: ${problem}`;
  }
  return undefined;
}

function unknownType(type: string, registry: Registry): string {
  const closest = closestName(type, registry.keys());
  return `Unknown node type ${quote(type)}. ${closest ? `Did you mean "${closest}"?` : 'It may be from a newer Terraloom.'}`;
}

function innerScope(
  path: string,
  subgraph: Subgraph,
  params: Record<string, unknown>,
  wires: Record<string, Source>,
): Scope {
  const overrides: Scope['overrides'] = new Map();
  for (const [name, value] of Object.entries(params)) {
    for (const [id, param = ''] of targetsOf(subgraph, name).map(splitReference)) {
      overrides.set(id, { ...overrides.get(id), [param]: value });
    }
  }
  return { prefix: `${path}.`, wires, overrides };
}

/** `graph` must be valid. For a draft, `coarsest` caps the grid of the world nodes that allow it. */
export function compile(graph: Graph, registry: Registry, coarsest = Infinity): CompiledGraph {
  const steps: Step[] = [];
  const outputs = new Map<string, Outputs>();
  const signatureOf = signaturesOf(graph, registry);
  const { size, height, seaLevel } = graph.world;

  function addStep(
    path: string,
    type: string,
    values: Record<string, unknown>,
    inputs: Record<string, Source>,
  ): Outputs {
    const definition = registry.get(type);
    const params = (definition ? values : {}) as Step['params'];
    if (definition?.kind === 'world' && definition.drafts)
      params.grid = Math.min(Number(params.grid), coarsest);
    const seed = typeof params.seed === 'number' ? combineSeeds(graph.seed, params.seed) : 0;
    const constants = Object.keys(definition?.params ?? {}).map((name) =>
      own(inputs, name) ? null : isRaster(params[name]) ? fingerprintOf(params[name]) : params[name],
    );
    const wires = Object.keys(inputs)
      .toSorted(byName)
      .map((name) => [name, steps[inputs[name].step].key, inputs[name].port]);
    const content = JSON.stringify([type, constants, wires, seed, size, height, seaLevel]);
    const upstream = Math.max(0, ...Object.values(inputs).map((source) => steps[source.step].moves));
    const error = definition ? stepError(definition, params, inputs) : unknownType(type, registry);
    steps.push({
      path,
      type,
      key: bytesToHex(sha256(utf8ToBytes(content)).subarray(0, 16)),
      params,
      seed,
      inputs,
      failure: error === undefined ? undefined : { path, error },
      moves: definition?.kind !== 'local' ? upstream : 'move' in definition ? upstream + 1 : Infinity,
    });
    return Object.fromEntries(
      Object.keys(definition?.outputs ?? { out: 0 }).map((port) => [port, { step: steps.length - 1, port }]),
    );
  }

  function addNode(id: string, node: GraphNode, scope: Scope): Outputs {
    const path = scope.prefix + id;
    const outside = node.type === INPUT && own(scope.wires, id);
    if (outside) return { out: outside };
    const params = {
      ...defaultsOf(signatureOf(node)?.params ?? {}),
      ...node.params,
      ...scope.overrides.get(id),
    };
    const inputs: Record<string, Source> = {};
    for (const [input, wire] of Object.entries(node.inputs ?? {})) {
      const [source, port = ''] = splitReference(wire);
      const ports = outputs.get(scope.prefix + source) ?? {};
      inputs[input] = own(ports, port) ?? Object.values(ports)[0];
    }
    if (node.type === FRAME) return {};
    const subgraph = node.type === SUBGRAPH && own(graph.subgraphs, node.subgraph ?? '');
    const signature = signatureOf(node);
    if (node.bypassed && signature && !isPort(node.type)) {
      const passed = (port: string): Source =>
        own(inputs, passingInput(signature, port, (name) => own(inputs, name)) ?? '') ??
        addStep(path, 'math.constant', { value: 0 }, {}).out;
      // A subgraph's insides are still planned, so that they can be seen.
      if (subgraph) addNodes(subgraph.nodes, innerScope(path, subgraph, params, inputs));
      return Object.fromEntries(Object.keys(signature.outputs).map((port) => [port, passed(port)]));
    }
    // A wired port is its source under another name, which saves a copy and shares its cache entries.
    if (node.type === OUTPUT && inputs.in) return { out: inputs.in };
    if (!subgraph) return addStep(path, node.type, params, inputs);
    addNodes(subgraph.nodes, innerScope(path, subgraph, params, inputs));
    const ports = idsOfType(subgraph.nodes, OUTPUT);
    return Object.fromEntries(ports.map((port) => [port, (outputs.get(`${path}.${port}`) ?? {}).out]));
  }

  function addNodes(nodes: Nodes, scope: Scope): void {
    const sorted = sortNodes(nodes);
    if (sorted.cycle) throw new Error('Only a validated graph can be compiled.');
    for (const id of sorted.order) outputs.set(scope.prefix + id, addNode(id, nodes[id], scope));
  }

  addNodes(graph.nodes, { prefix: '', wires: {}, overrides: new Map() });
  return { plan: { world: { size, height, seaLevel }, steps }, outputs };
}

export function portOf(plan: Plan, { step, port }: Source, registry: Registry): Port | undefined {
  return own(registry.get(plan.steps[step].type)?.outputs, port);
}

/** The targets and all steps that they depend on, in the plan's order. */
export function upstreamOf(plan: Plan, targets: readonly number[]): number[] {
  const found = new Set(targets);
  for (const index of found) {
    for (const source of Object.values(plan.steps[index].inputs)) found.add(source.step);
  }
  return [...found].toSorted((a, b) => a - b);
}

/** The world nodes that must be built, in order, before the targets can be sampled. */
export function worldSteps(plan: Plan, targets: readonly number[], registry: Registry): number[] {
  return upstreamOf(plan, targets).filter((index) => {
    const step = plan.steps[index];
    return !step.failure && registry.get(step.type)?.kind === 'world';
  });
}

/** The world nodes with markers that a step depends on. Those behind a move are left out, since they lie elsewhere. */
export function markingSteps(plan: Plan, target: number, registry: Registry): number[] {
  const found = new Set([target]);
  for (const index of found) {
    const { type, inputs } = plan.steps[index];
    const definition = registry.get(type);
    if (definition && 'move' in definition) continue;
    // A node that changes a tile map has that map's markers itself.
    for (const [name, source] of Object.entries(inputs))
      if (!(definition && 'markers' in definition && definition.inputs[name]?.type === 'tiles'))
        found.add(source.step);
  }
  return [...found]
    .filter((index) => 'markers' in (registry.get(plan.steps[index].type) ?? {}))
    .toSorted((a, b) => a - b);
}

/** For sending: an imported heightmap goes along only to the worker that builds its node. */
export function withoutRasters(plan: Plan, building: number | undefined): Plan {
  const steps = plan.steps.map((step, index) =>
    isRaster(step.params.raster) && index !== building
      ? { ...step, params: { ...step.params, raster: '' } }
      : step,
  );
  return { ...plan, steps };
}
