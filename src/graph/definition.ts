// What a node's file declares. The three kinds and their promises are explained in docs/architecture.md.
import type { Marker } from '../kernels/geometry/marker.ts';
import type { Coroutine } from '../kernels/runtime/coroutine.ts';
import type { Bounds, Raster } from '../kernels/sampling/area.ts';
import type { Positions, Value } from '../kernels/sampling/field.ts';
import { own, type World } from './document.ts';
import { wiringOf, type ChoiceParam, type Param, type ParamValue } from './params.ts';

export type PortType = 'field' | 'colour' | 'tiles' | 'volume';

export interface Port {
  label: string;
  type: PortType;
  help: string;
  /** A field of shares, 0 to 1, which is shown flat or draped and not as land. */
  mask?: boolean;
  /** For a colour that is data, not paint. Weights are three; a fourth, what they lack of 255, is exported as alpha. */
  encodes?: 'normals' | 'weights';
}

export function field(label: string, help: string): Port {
  return { label, type: 'field', help };
}

export function mask(label: string, help: string): Port {
  return { label, type: 'field', help, mask: true };
}

/** A sample of a colour port is the whole number 0xRRGGBB, which float32 holds exactly. */
export function colour(label: string, help: string): Port {
  return { label, type: 'colour', help };
}

/** Only a world node gives or takes this. What it takes is the giver's state; a sample is the tile's number. */
export function tileMap(label: string, help: string): Port {
  return { label, type: 'tiles', help };
}

/** As for tiles. A sample is the height of the surface. */
export function volume(label: string, help: string): Port {
  return { label, type: 'volume', help };
}

export function isSolid(kind: string | undefined): kind is 'tiles' | 'volume' {
  return kind === 'tiles' || kind === 'volume';
}

export type PortKind = 'terrain' | 'mask' | Exclude<PortType, 'field'>;

export function kindOf(port: Port | undefined): PortKind {
  return port && port.type !== 'field' ? port.type : port?.mask ? 'mask' : 'terrain';
}

type Ports = Record<string, Port>;
type Params = Record<string, Param>;

/** All that the editor and the validator need to know of a node. */
export interface Signature<In extends Ports = Ports, Out extends Ports = Ports, Par extends Params = Params> {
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
export type Constants<Par> = {
  [Name in keyof Par]: Par[Name] extends ChoiceParam<infer Option>
    ? Option
    : Par[Name] extends { kind: 'text' }
      ? string
      : number;
};

/** Parameters with their wires, where they have them. */
export type Values<Par> = {
  [Name in keyof Par]: Constants<Par>[Name] | (Par[Name] extends { wire: string } ? Float32Array : never);
};

interface Setting<Par> {
  params: Par;
  /** The graph's seed and the node's `seed` parameter, mixed. The only source of randomness. */
  seed: number;
  world: World;
}

/** A batch of positions. Fill every sample of `outputs`, leave `inputs` as they are, and keep neither. */
export interface Batch<In, Out, Par> extends Setting<Par> {
  at: Positions;
  inputs: Each<In, Float32Array>;
  outputs: Each<Out, Float32Array>;
  /** An output that nothing reads may be left unfilled. */
  isRead(output: string): boolean;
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
  filter(context: Setting<Fixed> & { inputs: Each<In, Raster>; outputs: Each<Out, Raster> }): Coroutine;
}

interface Probe<In, Out, Wired, Fixed> {
  /** How far from a sample the input `in` is read to each side, in world widths. */
  offset(params: Fixed): number;
  probe(batch: Batch<In, Out, Wired> & { around: Around }): void;
}

export type Around = Record<'west' | 'east' | 'north' | 'south', Float32Array>;

interface Mover<Wired> {
  /** `xs` and `ys` hold each sample's position: change them to where it should read the input `in`. */
  move(context: Setting<Wired> & { xs: Float32Array; ys: Float32Array }): void;
}

/** For a move that goes far, but keeps neighbours together. */
interface Mapping<Fixed> {
  /** The part of the input that a part of the output reads, and how many times finer it must be sampled. */
  reads(bounds: Bounds, params: Fixed): { bounds: Bounds; zoom: number };
}

type Move<Fixed, Wired> = Mover<Wired> & (Reach<Fixed> | Mapping<Fixed>);

/** What a world node computes once. It is cached, and copied between threads. `note` is shown on the node. */
export type WorldState = Record<
  string,
  Float32Array | Uint8Array | Uint16Array | Uint32Array | number | string | undefined
> & { note?: string };

interface Whole<In, Out, Wired, State> {
  /** `inputs` and wired parameters span the world, `grid` samples a side. Tile maps and volumes are in `states`. */
  build(
    context: Setting<Wired> & { inputs: Each<In, Float32Array>; states: Each<In, WorldState> },
  ): State | Coroutine<State>;
  /** Whether `sample` needs the inputs and wires again, at full resolution, to keep their fine detail. */
  keepsDetail: boolean;
  sample(batch: Batch<In, Out, Wired>, state: State): void;
  /** Whether a lower `grid` gives much the same picture, so that the editor can show that first. */
  drafts?: boolean;
  markers?(state: State): Marker[];
  /** Whether the markers are few, and are drawn in previews. */
  pinned?: boolean;
}

type AnyConstants = Record<string, ParamValue>;
type AnyValues = Record<string, ParamValue | Value>;
type Identified = Signature & { type: string };

export type PointNode = Identified & { kind: 'point' } & Point<Ports, Ports, AnyValues>;
export type FilterNode = Identified & { kind: 'local' } & Filter<Ports, Ports, AnyConstants>;
export type ProbeNode = Identified & { kind: 'local' } & Probe<Ports, Ports, AnyValues, AnyConstants>;
export type MoveNode = Identified & { kind: 'local' } & Move<AnyConstants, AnyValues>;
export type WorldNode = Identified & { kind: 'world' } & Whole<Ports, Ports, AnyValues, WorldState>;
export type NodeDefinition = PointNode | FilterNode | ProbeNode | MoveNode | WorldNode;

export type Registry = ReadonlyMap<string, NodeDefinition>;

type Spec<In extends Ports, Out extends Ports, Par extends Params> = Signature<In, Out, Par> & {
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

/** A local node that reads its input `in` at four points around each position, as for a slope. */
export function defineProbe<In extends Ports & { in: Port }, Out extends Ports, Par extends Params>(
  spec: Spec<In, Out, Par> & Probe<In, Out, Values<Par>, Constants<Par>>,
): ProbeNode {
  return { ...spec, kind: 'local' } as ProbeNode;
}

/** A local node that reads its input somewhere else. */
export function defineMove<Par extends Params>(
  spec: Spec<{ in: Port }, { out: Port }, Par> & Move<Constants<Par>, Values<Par>>,
): MoveNode {
  return { ...spec, kind: 'local' } as MoveNode;
}

/** It needs a parameter `grid` if it takes fields. */
export function defineWorld<
  In extends Ports,
  Out extends Ports,
  Par extends Params,
  State extends WorldState,
>(spec: Spec<In, Out, Par> & Whole<In, Out, Values<Par>, State>): WorldNode {
  return { ...spec, kind: 'world' } as WorldNode;
}

/** Everything that takes a wire: the inputs, then the parameters that do. */
export function wirePorts(signature: Signature): Ports {
  const ports = { ...signature.inputs };
  for (const [name, param] of Object.entries(signature.params)) {
    if (wiringOf(param)) ports[name] = (param.kind === 'text' ? colour : field)(param.label, param.help);
  }
  return ports;
}

/** What a node works on: the inputs, then the parameters that are operands. */
export function mainInputs(signature: Signature): Ports {
  const isMain = (param: Param | undefined): boolean => !param || wiringOf(param) === 'operand';
  return Object.fromEntries(
    Object.entries(wirePorts(signature)).filter(([name]) => isMain(own(signature.params, name))),
  );
}
