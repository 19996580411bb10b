// The document: plain JSON, as docs/file-format.md describes it.
import type { PortType } from './port-types.ts';

export const FORMAT = 'terraloom-graph';
/** A file is of version 2 only where a node is of a later version than its first. */
export const FILE_VERSIONS = [1, 2] as const;

/** The type of a node that stands for one of the file's subgraphs. */
export const SUBGRAPH = 'subgraph';
/** A titled area or a note on the canvas. It has no ports, and changes no terrain. */
export const FRAME = 'frame';
/** Nodes of these types are the ports of their graph or subgraph, named by their ids. */
export const INPUT = 'input';
export const OUTPUT = 'output';
export const DEFAULT_OUTPUT = 'height';

export type Point = [x: number, y: number];

export interface World {
  /** Metres from west to east. */
  size: number;
  /** Metres from height 0 to height 1. */
  height: number;
  /** As a height, not in metres. */
  seaLevel: number;
}

export interface GraphNode {
  type: string;
  /** Which version of its type; 1 if left out. One that this build does not know makes the node unknown. */
  version?: number;
  /** For a node of type "subgraph": which one. */
  subgraph?: string;
  label?: string;
  /** The user's remark, shown under the node. */
  note?: string;
  /** For an input or output node: the type of its port, where that is not a field. It follows from the wires. */
  carries?: Exclude<PortType, 'field'>;
  /** Numbers and strings, except in a node of unknown type. */
  params?: Record<string, unknown>;
  /** Wires by input: "node" or "node.port". */
  inputs?: Record<string, string>;
  /** It hands its input on unchanged. */
  bypassed?: boolean;
  collapsed?: boolean;
  position?: Point;
  /** Of a frame. */
  size?: Point;
}

export type Nodes = Record<string, GraphNode>;

export interface Subgraph {
  label?: string;
  /** Exposed parameters: each sets the inner ones it lists, as "node.param". */
  params?: Record<string, string[]>;
  nodes: Nodes;
}

export interface Graph {
  format: typeof FORMAT;
  version: (typeof FILE_VERSIONS)[number];
  title?: string;
  description?: string;
  seed: number;
  world: World;
  nodes: Nodes;
  subgraphs?: Record<string, Subgraph>;
}

/** Names come from users, so "constructor" must not find Object's. */
export function own<Item>(
  record: Readonly<Record<string, Item>> | undefined,
  name: string,
): Item | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]));
}

export function byName(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Splits "node.port" or "node.param". Ids hold no full stop. */
export function splitReference(reference: string): [node: string, member: string | undefined] {
  const dot = reference.indexOf('.');
  return dot < 0 ? [reference, undefined] : [reference.slice(0, dot), reference.slice(dot + 1)];
}

export function isPort(type: string): boolean {
  return type === INPUT || type === OUTPUT;
}

/** What a value on a subgraph's node sets inside it, as "node.param": the exposed parameters, or an input's value. */
export function targetsOf(subgraph: Subgraph, name: string): string[] {
  return own(subgraph.params, name) ?? [`${name}.value`];
}

export function sourcesOf(node: GraphNode): string[] {
  return Object.values(node.inputs ?? {}).map((wire) => splitReference(wire)[0]);
}

/** Sorted by name, with the default output first: the order of keys in a file means nothing. */
export function idsOfType(nodes: Nodes, type: string): string[] {
  return Object.keys(nodes)
    .filter((id) => nodes[id].type === type)
    .toSorted((a, b) => Number(b === DEFAULT_OUTPUT) - Number(a === DEFAULT_OUTPUT) || byName(a, b));
}

/** The output that is the terrain: the default one, or the only one that is no colour. */
export function heightOutput(nodes: Nodes): string | undefined {
  const fields = idsOfType(nodes, OUTPUT).filter((id) => !nodes[id].carries);
  return fields.length === 1 || fields[0] === DEFAULT_OUTPUT ? fields[0] : undefined;
}

/** The output that colours the terrain. Normal and splat maps are colours too, so it goes by its name. */
export function colourOutput(nodes: Nodes): string | undefined {
  return idsOfType(nodes, OUTPUT).find((id) => nodes[id].carries === 'colour' && /^colou?r$/i.test(id));
}

/** Why a node or subgraph cannot have this name, if it cannot. */
export function nameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'a name cannot be empty';
  if (name.includes('.')) return 'a name cannot hold a full stop, which parts a node from its port';
  if (name === '__proto__') return 'that name is reserved';
  return undefined;
}
