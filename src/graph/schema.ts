// The structure of a graph file. What depends on the registry is checked in validate.ts.
import * as z from 'zod/mini';
import { FILE_VERSIONS, FORMAT, type Graph } from './document.ts';
import { closestName, quote, TerraloomError } from './errors.ts';
import { SEED, valueProblem, WORLD_PARAMS, type NumberParam } from './params.ts';
import { CARRIED } from './port-types.ts';

function setting(param: NumberParam): z.ZodMiniType<number> {
  const checked = z.custom<number>((value) => !valueProblem(param, value), {
    error: ({ input }) => valueProblem(param, input),
  });
  return z.prefault(checked, param.default);
}

/** A slip in one of these changes no terrain. */
const HARMLESS = ['note', 'carries', 'title', 'description', 'collapsed'];

/** Other fields are kept and saved again, unless one looks like a slip for a field that is missing. */
function fields<Shape extends z.core.$ZodShape>(
  shape: Shape,
  unchecked: readonly string[] = [],
): z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>> {
  const spelling = z.unknown().check((context) => {
    const names = Object.keys(context.value ?? {});
    const missing = Object.keys(shape).filter(
      (name) => ![...names, ...HARMLESS, ...unchecked].includes(name),
    );
    for (const name of names) {
      const meant = Object.hasOwn(shape, name) ? undefined : closestName(name, missing);
      if (meant)
        context.issues.push({
          code: 'custom',
          input: name,
          path: [name],
          message: `no such field. Did you mean "${meant}"?`,
        });
    }
  });
  return z.pipe(spelling, z.looseObject(shape)) as z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>>;
}

const pair = z.optional(z.tuple([z.number(), z.number()], { error: 'expected two numbers, as [x, y].' }));

const NODE = {
  type: z.string(),
  // Anything is kept, and what is no known version makes the node unknown.
  version: z.optional(z.custom<number>()),
  subgraph: z.optional(z.string()),
  label: z.optional(z.string()),
  note: z.optional(z.string()),
  carries: z.optional(z.enum(CARRIED)),
  params: z.optional(z.record(z.string(), z.unknown())),
  inputs: z.optional(z.record(z.string(), z.string())),
  bypassed: z.optional(z.boolean()),
  collapsed: z.optional(z.boolean()),
  position: pair,
  size: pair,
};

function fileSchema(version: Graph['version']): z.ZodMiniType<Graph> {
  // A node of a version 1 file may have a field of the user's own that looks like "version", such as "session".
  const nodes = z.record(z.string(), fields(NODE, version === 1 ? ['version'] : []));
  const subgraph = fields({
    label: z.optional(z.string()),
    params: z.optional(
      z.record(z.string(), z.array(z.string()).check(z.minLength(1, 'list at least one "node.param".'))),
    ),
    nodes,
  });
  return fields({
    format: z.literal(FORMAT),
    version: z.literal(version),
    title: z.optional(z.string()),
    description: z.optional(z.string()),
    seed: setting(SEED),
    world: z.prefault(
      fields({
        size: setting(WORLD_PARAMS.size),
        height: setting(WORLD_PARAMS.height),
        seaLevel: setting(WORLD_PARAMS.seaLevel),
      }),
      {},
    ),
    nodes,
    subgraphs: z.optional(z.record(z.string(), subgraph)),
  });
}

const SCHEMAS = new Map<unknown, z.ZodMiniType<Graph>>(
  FILE_VERSIONS.map((version) => [version, fileSchema(version)]),
);

const EXPECTED: Record<string, string> = {
  string: 'text',
  number: 'a number',
  array: 'a list',
  boolean: 'true or false',
};

function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'this field is missing.';
  const expected =
    issue.code === 'invalid_type' ? (EXPECTED[issue.expected] ?? 'an object') : 'something else';
  return `expected ${expected}, but found ${quote(issue.input)}.`;
}

/** Starts a message: `Subgraph "a", node "b", field "inputs.in"`. */
export function describePath(path: readonly PropertyKey[]): string {
  let rest = path.map(String);
  const parts: string[] = [];
  for (const [collection, noun] of [
    ['subgraphs', 'subgraph'],
    ['nodes', 'node'],
    ['params', 'parameter'],
    ['inputs', 'input'],
  ]) {
    if (rest[0] !== collection || rest.length < 2) continue;
    parts.push(`${noun} ${quote(rest[1])}`);
    rest = rest.slice(2);
  }
  if (rest.length > 0) parts.push(`field ${quote(rest.join('.'))}`);
  return parts.join(', ').replace(/^./, (letter) => letter.toUpperCase());
}

function schemaFor(value: unknown): z.ZodMiniType<Graph> {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format !== FORMAT) {
    const found = format === undefined ? 'it has no "format" field' : `its "format" is ${quote(format)}`;
    throw new TerraloomError(`This is not a Terraloom graph: ${found}, where "${FORMAT}" is expected.`);
  }
  const [schema, known] = [SCHEMAS.get(version), FILE_VERSIONS.join(' or ')];
  if (schema) return schema;
  throw new TerraloomError(
    typeof version === 'number' && version > Math.max(...FILE_VERSIONS)
      ? `The file is of version ${version}, from a newer Terraloom; this one reads version ${known}. Update Terraloom to open it.`
      : `Field "version": expected ${known}, but found ${quote(version)}.`,
  );
}

/** A copy of `value`, with the graph's own defaults filled in. */
export function readStructure(value: unknown): Graph {
  const result = schemaFor(value).safeParse(value, { error: describeIssue });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new TerraloomError(`${describePath(path)}: ${message}`);
}
