// What a node's file declares. The three kinds and their promises are explained in docs/architecture.md.
import type { Raster } from '../kernels/area.ts';
import type { Positions, Steps, Value } from '../kernels/field.ts';
import { own, type World } from './document.ts';
import type { ChoiceParam, Param, ParamValue } from './params.ts';

export type PortType = 'field' | 'colour' | 'tiles' | 'volume';

export interface Port {
  label: string;
  type: PortType;
  help: string;
}

export function field(label: string, help: string): Port {
  return { label, type: 'field', help };
}

type Ports = Record<string, Port>;
type Params = Record<string, Param>;

/** All that the editor and the validator need to know of a node. */
export interface NodeShape<In extends Ports = Ports, Out extends Ports = Ports, Par extends Params = Params> {
  label: string;
  /** The folder under nodes/. */
  family: string;
  help: string;
  /** Other words to find it by. */
  keywords?: readonly string[];
  /** These must be wired. An input with a fallback is a parameter that takes a wire. */
  inputs: In;
  outputs: Out;
  params: Par;
}

type Each<Keyed, Item> = { [Name in keyof Keyed]: Item };

/** Parameters as they stand in the file. */
type Constants<Par> = { [Name in keyof Par]: Par[Name] extends ChoiceParam<infer Option> ? Option : number };

/** Parameters with their wires, where they have them. */
type Values<Par> = { [Name in keyof Par]: Par[Name] extends { wire: string } ? Value : Constants<Par>[Name] };

interface Setting<Par> {
  params: Par;
  /** The graph's seed and the node's `seed` parameter, mixed. The only source of randomness. */
  seed: number;
  world: World;
}

/** A batch of positions. Fill every sample of `outputs`, leave `inputs` as they are, and keep neither. */
interface Batch<In, Out, Par> extends Setting<Par> {
  at: Positions;
  inputs: Each<In, Float32Array>;
  outputs: Each<Out, Float32Array>;
}

interface Point<In, Out, Wired> {
  evaluate(batch: Batch<In, Out, Wired>): void;
}

interface Reach<Fixed> {
  /** How far from a sample the node reads, in world widths. */
  margin(params: Fixed): number;
  /** When the margin spans more samples than this, the node's input is sampled more coarsely. */
  marginSamples: number;
}

interface Filter<In, Out, Fixed> extends Reach<Fixed> {
  /** `inputs` reach the margin and three samples beyond `outputs`. */
  filter(context: Setting<Fixed> & { inputs: Each<In, Raster>; outputs: Each<Out, Raster> }): Steps;
}

interface Move<Fixed, Wired> extends Reach<Fixed> {
  /** `xs` and `ys` hold each sample's position: change them to where it should read the input `in`. */
  move(context: Setting<Wired> & { xs: Float32Array; ys: Float32Array }): void;
}

/** What a world node computes once. It is cached, and copied between threads. */
export type WorldState = Record<string, Float32Array | number>;

interface Whole<In, Out, Fixed, State> {
  /** `inputs` span the world, `grid` samples a side. Long work returns steps. */
  build(context: Setting<Fixed> & { inputs: Each<In, Float32Array> }): State | Steps<State>;
  /** Whether `sample` needs the inputs again, at full resolution, to keep their fine detail. */
  keepsDetail: boolean;
  sample(batch: Batch<In, Out, Fixed>, state: State): void;
}

type AnyConstants = Record<string, ParamValue>;
type AnyValues = Record<string, ParamValue | Value>;
type Identified = NodeShape & { type: string };

export type PointNode = Identified & { kind: 'point' } & Point<Ports, Ports, AnyValues>;
export type FilterNode = Identified & { kind: 'local' } & Filter<Ports, Ports, AnyConstants>;
export type MoveNode = Identified & { kind: 'local' } & Move<AnyConstants, AnyValues>;
export type WorldNode = Identified & { kind: 'world' } & Whole<Ports, Ports, AnyValues, WorldState>;
export type NodeDefinition = PointNode | FilterNode | MoveNode | WorldNode;

export type Registry = ReadonlyMap<string, NodeDefinition>;

type Spec<In extends Ports, Out extends Ports, Par extends Params> = NodeShape<In, Out, Par> & {
  /** Stored in users' files, so it never changes. */
  type: string;
};

// Inside a node's file, ports and parameters are typed by name. The engine sees all nodes alike, hence the casts.

export function definePoint<In extends Ports, Out extends Ports, Par extends Params>(
  spec: Spec<In, Out, Par> & Point<In, Out, Values<Par>>,
): PointNode {
  return { ...spec, kind: 'point' } as PointNode;
}

/** A local node that combines the samples around each position. */
export function defineFilter<In extends Ports, Out extends Ports, Par extends Params>(
  spec: Spec<In, Out, Par> & Filter<In, Out, Constants<Par>>,
): FilterNode {
  return { ...spec, kind: 'local' } as FilterNode;
}

/** A local node that reads its input somewhere else. */
export function defineMove<Par extends Params>(
  spec: Spec<{ in: Port }, { out: Port }, Par> & Move<Constants<Par>, Values<Par>>,
): MoveNode {
  return { ...spec, kind: 'local' } as MoveNode;
}

export function defineWorld<
  In extends Ports,
  Out extends Ports,
  Par extends Params & { grid: Param },
  State extends WorldState,
>(spec: Spec<In, Out, Par> & Whole<In, Out, Constants<Par>, State>): WorldNode {
  return { ...spec, kind: 'world' } as WorldNode;
}

/** Everything that takes a wire: the inputs, then the parameters that do. */
export function wirePorts(shape: NodeShape): Ports {
  const ports = { ...shape.inputs };
  for (const [name, param] of Object.entries(shape.params)) {
    if (param.kind === 'number' && param.wire) ports[name] = field(param.label, param.help);
  }
  return ports;
}

/** What a node works on: the inputs, then the parameters that are operands. */
export function mainInputs(shape: NodeShape): Ports {
  const isMain = (param: Param | undefined): boolean => param?.kind !== 'number' || param.wire === 'operand';
  return Object.fromEntries(
    Object.entries(wirePorts(shape)).filter(([name]) => isMain(own(shape.params, name))),
  );
}
