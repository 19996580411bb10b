// Breeds some nodes of any graph. The wires stay; parameters and the types of nodes vary.
import { registry } from '../../../nodes/index.ts';
import { mainInputs, wirePorts, type NodeDefinition, type Signature } from '../../graph/definition.ts';
import { INPUT, isPort, own, splitReference, type Graph, type GraphNode } from '../../graph/document.ts';
import { nodesAt, subgraphAt, type Scope } from '../../graph/edits.ts';
import { isRaster } from '../../graph/forms/raster.ts';
import { clone } from '../../graph/fragment.ts';
import { isSeed, nameOfRole, valueProblem, type Param, type ParamValue } from '../../graph/params.ts';
import { signaturesOf } from '../../graph/signature.ts';
import { calculateOne } from '../../kernels/math/arithmetic.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import type { Random } from '../../kernels/random/random.ts';
import { VARIATION, type Rates, type Species } from './species.ts';

/** How far a change goes. */
interface Reach {
  /** The deviation of a number's step, as a share of its slider. */
  stride: number;
  /** The share of the parameters that change, besides the one that always does. */
  share: number;
}

const TUNING: Reach = { stride: 0.15, share: 0.1 };
/** A choice has no small step, so it changes this much less often than a number. */
const CHOICE_SHARE = 0.3;
/** That a mutation swaps a node for another type, at the wildest. */
const SWAP_CHANCE = 0.5;

function mutationAt(variation: number): Reach {
  return { stride: 0.03 + 0.45 * variation, share: 0.25 + 0.6 * variation };
}

/** New seeds are a large change, so they are rare at a low variation. Two parents' values mix in few ways, so many mutate. */
export function graphRates(variation: number): Rates {
  return { mutation: 1 - 0.3 * variation, crossover: 0.7 - 0.4 * variation };
}

export interface Stock {
  graph: Graph;
  scope: Scope;
  ids: readonly string[];
  /** "node.param" for a parameter that may not change, and "node" for a node that must keep its type. */
  locks: readonly string[];
}

type Genes = Record<string, Pick<GraphNode, 'type' | 'version' | 'params'>>;

/** An imported heightmap stays with its node, and out of every genome. */
function withRasters({ params = {} }: GraphNode, rasters: boolean): Genes[string]['params'] {
  return Object.fromEntries(Object.entries(params).filter(([, value]) => isRaster(value) === rasters));
}

export function genomeOf({ graph, scope, ids }: Stock): string {
  const nodes = nodesAt(graph, scope);
  return JSON.stringify(
    Object.fromEntries(
      ids.map((id) => [
        id,
        { type: nodes[id].type, version: nodes[id].version, params: withRasters(nodes[id], false) },
      ]),
    ),
  );
}

/** Writes a genome into a graph that has all of its nodes. */
export function applyGenome(graph: Graph, scope: Scope, genome: string): void {
  const nodes = nodesAt(graph, scope);
  for (const [id, genes] of Object.entries(JSON.parse(genome) as Genes)) {
    delete nodes[id].version;
    Object.assign(nodes[id], genes, { params: { ...genes.params, ...withRasters(nodes[id], true) } });
  }
}

function exposedIn({ graph, scope }: Stock): string[] {
  return Object.values(subgraphAt(graph, scope)?.params ?? {}).flat();
}

/** The parameters of a node that breeding can change, locked or not. A grid is a matter of cost, not of design. */
export function variableParams(
  stock: Stock,
  id: string,
  genes?: Genes[string],
): [name: string, param: Param][] {
  const node = { ...nodesAt(stock.graph, stock.scope)[id], ...(genes && { version: 1, ...genes }) };
  const params = node.type === INPUT ? {} : (signaturesOf(stock.graph, registry)(node)?.params ?? {});
  const exposed = exposedIn(stock);
  return Object.entries(params).filter(
    ([name, param]) =>
      !own(node.inputs, name) &&
      !exposed.includes(`${id}.${name}`) &&
      param.kind !== 'text' &&
      !param.practical,
  );
}

function mutated(param: Param, value: unknown, stride: number, random: Random): ParamValue {
  if (param.kind === 'choice')
    return random.pick(Object.keys(param.options).filter((option) => option !== value));
  if (param.kind === 'text') return String(value);
  if (isSeed(param)) return random.seed();
  const [min, max] = param.slider;
  const start = clamp(Number(value), min, max);
  const place =
    param.scale === 'log'
      ? calculateOne('log', start / min) / calculateOne('log', max / min)
      : (start - min) / (max - min);
  // A step past either end of the slider comes back from it.
  const moved = 1 - Math.abs(1 - Math.abs(place + stride * random.bell()));
  const next =
    param.scale === 'log' ? min * calculateOne('power', max / min, moved) : min + (max - min) * moved;
  return clamp(param.integer ? Math.round(next) : Number(next.toPrecision(3)), min, max);
}

/** The inputs and outputs that a node shows by default. */
function portsOf(signature: Signature): string {
  const inputs = Object.entries(mainInputs(signature));
  return JSON.stringify(
    [inputs, Object.entries(signature.outputs)].map((ports) =>
      ports.map(([name, { type, mask }]) => [name, type, mask]),
    ),
  );
}

/**
 * Other types, at their newest, with the same ports, which also have all the node's wired and locked parameters. Without
 * `strangers` they are of its own family, where a swap looks like a variation.
 */
function standIns(
  stock: Stock,
  id: string,
  { type, version, params }: Genes[string],
  strangers: boolean,
): NodeDefinition[] {
  const signature = registry.find({ type, version });
  const fixed =
    stock.locks.includes(id) || exposedIn(stock).some((target) => splitReference(target)[0] === id);
  if (!signature || fixed || isPort(type) || nameOfRole(signature.params, 'asset')) return [];
  const wired = Object.keys(nodesAt(stock.graph, stock.scope)[id].inputs ?? {});
  const locked = Object.keys(signature.params).filter((name) => stock.locks.includes(`${id}.${name}`));
  const others = registry.newest.filter(
    (other) =>
      other.type !== type &&
      !isPort(other.type) &&
      // What is drawn or written cannot be bred.
      Object.values(other.params).every((param) => param.kind !== 'text') &&
      portsOf(other) === portsOf(signature) &&
      wired.every((name) => own(wirePorts(other), name)) &&
      locked.every((name) => own(other.params, name) && !valueProblem(other.params[name], params?.[name])),
  );
  const kin = others.filter(({ family }) => family === signature.family);
  return strangers || kin.length === 0 ? others : kin;
}

function swapped({ type, version, params: declared }: NodeDefinition, before: Genes[string]): Genes[string] {
  const params = Object.entries(declared).map(([name, param]) => {
    const value = own(before.params, name);
    return [name, valueProblem(param, value) ? param.default : value];
  });
  return { type, ...(version > 1 && { version }), params: Object.fromEntries(params) };
}

/** Genomes are JSON: the type, version and parameters of each node. */
export function graphSpecies(stock: Stock, variation: number = VARIATION.default): Species {
  const mutation = mutationAt(variation);
  const vary = (
    genome: string,
    random: Random,
    { stride, share }: Reach,
    wanted: (param: Param) => boolean,
  ): string => {
    const genes = JSON.parse(genome) as Genes;
    const free = stock.ids.flatMap((id) =>
      variableParams(stock, id, genes[id]).flatMap(([name, param]) =>
        wanted(param) && !stock.locks.includes(`${id}.${name}`) ? [{ id, name, param }] : [],
      ),
    );
    const sure = random.pick(free);
    for (const { id, name, param } of free.filter(
      (gene) => gene === sure || random.chance(gene.param.kind === 'choice' ? CHOICE_SHARE * share : share),
    )) {
      genes[id].params = {
        ...genes[id].params,
        [name]: mutated(param, own(genes[id].params, name) ?? param.default, stride, random),
      };
    }
    return JSON.stringify(genes);
  };
  const mutate = (genome: string, random: Random): string => {
    const genes = JSON.parse(genome) as Genes;
    const id = random.pick(stock.ids);
    const others = random.chance(SWAP_CHANCE * variation)
      ? standIns(stock, id, genes[id], random.chance(variation * variation))
      : [];
    if (others.length === 0) {
      const reseeds = random.chance(variation);
      return vary(genome, random, mutation, (param) => reseeds || !isSeed(param));
    }
    return JSON.stringify({ ...genes, [id]: swapped(random.pick(others), genes[id]) });
  };
  return {
    draw: (random) => mutate(mutate(genomeOf(stock), random), random),
    mutate,
    reroll: (genome, random) => vary(genome, random, { ...mutation, share: 1 }, isSeed),
    tune: (genome, random) =>
      vary(genome, random, TUNING, (param) => param.kind === 'number' && !isSeed(param)),
    cross(mother, father, random) {
      const parents = [mother, father].map((genome) => JSON.parse(genome) as Genes);
      const genes = stock.ids.map((id) => {
        const { type, version, params = {} } = random.pick(parents)[id];
        const donors = parents
          .map((parent) => parent[id])
          .filter((donor) => donor.type === type && donor.version === version);
        return [
          id,
          {
            type,
            version,
            params: Object.fromEntries(
              Object.keys(params).map((name) => [name, random.pick(donors).params?.[name] ?? params[name]]),
            ),
          },
        ];
      });
      return JSON.stringify(Object.fromEntries(genes));
    },
    graphOf(genome) {
      const graph = clone(stock.graph);
      applyGenome(graph, stock.scope, genome);
      return graph;
    },
  };
}

/** How a genome differs from the nodes that breeding started with. */
export function describeChanges(stock: Stock, genome: string): string {
  const nodes = nodesAt(stock.graph, stock.scope);
  const changes = Object.entries(JSON.parse(genome) as Genes).flatMap(([id, { type, params = {} }]) => {
    const values = Object.entries(params).filter(([name, value]) => own(nodes[id].params, name) !== value);
    const parts = [
      ...(type === nodes[id].type ? [] : [registry.newestOf(type)?.label]),
      ...values.map((entry) => entry.join(' ')),
    ];
    return parts.length > 0 ? [`${id}: ${parts.join(', ')}`] : [];
  });
  return changes.join('; ') || 'As it was in the graph';
}
