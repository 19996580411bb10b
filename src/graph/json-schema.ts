// A JSON Schema of the graph file, for other editors to check and complete it. Wires and cycles are beyond it.
import { wirePorts, type Registry } from './definition.ts';
import { CARRIED, FORMAT, FRAME, SUBGRAPH, VERSION } from './document.ts';
import { SEED, WORLD_PARAMS, type Param } from './params.ts';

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

export function graphSchema(registry: Registry): object {
  const text = { type: 'string' };
  const byType = [...registry.values()].map((definition) => [
    ['if', { properties: { type: { const: definition.type } } }],
    [
      'then',
      {
        description: definition.help,
        properties: {
          params: { ...objectOf(definition.params, schemaOf), additionalProperties: false },
          inputs: {
            ...objectOf(wirePorts(definition), ({ help }) => ({ ...text, description: help })),
            additionalProperties: false,
          },
        },
      },
    ],
  ]);
  const nodes = { $ref: '#/definitions/nodes' };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Terraloom graph',
    type: 'object',
    required: ['format', 'version', 'nodes'],
    properties: {
      format: { const: FORMAT },
      version: { const: VERSION },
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
    definitions: {
      nodes: {
        type: 'object',
        propertyNames: { pattern: '^[^.]+$' },
        additionalProperties: {
          type: 'object',
          required: ['type'],
          properties: {
            // A type from a later release is allowed, and is kept as it is.
            type: { ...text, examples: [...registry.keys(), SUBGRAPH, FRAME] },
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
          allOf: byType.map((entries) => Object.fromEntries(entries)),
        },
      },
    },
  };
}
