// A JSON Schema of the graph file, for other editors to check and complete it. Wires and cycles are beyond it.
import { wirePorts, type NodeDefinition } from './definition.ts';
import { FILE_VERSIONS, FORMAT, FRAME, SUBGRAPH } from './document.ts';
import { SEED, WORLD_PARAMS, type Param } from './params.ts';
import { CARRIED } from './port-types.ts';
import type { Registry } from './registry.ts';

function schemaOf(param: Param): object {
  const shared = { description: param.help, default: param.default };
  if (param.kind === 'text') return { ...shared, type: 'string' };
  if (param.kind === 'choice') return { ...shared, enum: Object.keys(param.options) };
  return {
    ...shared,
    type: param.integer ? 'integer' : 'number',
    minimum: param.limits[0],
    maximum: param.limits[1],
  };
}

function objectOf<Item>(items: Record<string, Item>, schema: (item: Item) => object): object {
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(items).map(([name, item]) => [name, schema(item)])),
  };
}

function when(condition: object, consequence: object): object {
  // JSON Schema's own keyword, in an object that nothing awaits.
  // oxlint-disable-next-line unicorn/no-thenable
  return { if: condition, then: consequence };
}

const text = { type: 'string' };

function nodeSchema(definition: NodeDefinition): object {
  const { type, version, help, params } = definition;
  return when(
    // A node with no version is version 1.
    {
      properties: { type: { const: type }, version: { const: version } },
      required: version > 1 ? ['version'] : [],
    },
    {
      description: help,
      properties: {
        params: { ...objectOf(params, schemaOf), additionalProperties: false },
        inputs: {
          ...objectOf(wirePorts(definition), (port) => ({ ...text, description: port.help })),
          additionalProperties: false,
        },
      },
    },
  );
}

/** A release that reads only version 1 files would take a node's later version for its first. */
function firstVersionsOnly(types: string[]): object {
  const node = when({ properties: { type: { enum: types } } }, { properties: { version: { const: 1 } } });
  const nodes = { type: 'object', additionalProperties: { type: 'object', ...node } };
  const subgraphs = { type: 'object', additionalProperties: { type: 'object', properties: { nodes } } };
  return when({ properties: { version: { const: 1 } } }, { properties: { nodes, subgraphs } });
}

export function graphSchema(registry: Registry): object {
  const types = [...registry.newest.map(({ type }) => type), SUBGRAPH, FRAME];
  const nodes = { $ref: '#/definitions/nodes' };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Terraloom graph',
    type: 'object',
    required: ['format', 'version', 'nodes'],
    properties: {
      format: { const: FORMAT },
      version: { enum: FILE_VERSIONS, description: '2 if any node is of a later version than 1.' },
      title: text,
      description: text,
      seed: schemaOf(SEED),
      world: objectOf(WORLD_PARAMS, schemaOf),
      nodes,
      subgraphs: {
        type: 'object',
        additionalProperties: {
          type: 'object',
          required: ['nodes'],
          properties: {
            label: text,
            params: { type: 'object', additionalProperties: { type: 'array', items: text, minItems: 1 } },
            nodes,
          },
        },
      },
    },
    ...firstVersionsOnly(types),
    definitions: {
      nodes: {
        type: 'object',
        propertyNames: { pattern: '^[^.]+$' },
        additionalProperties: {
          type: 'object',
          required: ['type'],
          properties: {
            // A type or version from a later release is allowed, and is kept as it is.
            type: { ...text, examples: types },
            version: { type: 'integer', minimum: 1, default: 1 },
            subgraph: text,
            label: text,
            note: text,
            carries: { enum: CARRIED },
            params: { type: 'object' },
            inputs: { type: 'object', additionalProperties: text },
            bypassed: { type: 'boolean' },
            collapsed: { type: 'boolean' },
            size: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
            position: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
          },
          allOf: registry.all.map(nodeSchema),
        },
      },
    },
  };
}
