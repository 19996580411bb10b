// The functions that users call: one for each output, with a colour's channels and the terrain's normal.
import { portOf, type CompiledGraph, type Source } from '../engine/plan.ts';
import { chooseOutput } from '../engine/render.ts';
import { heightOutput, idsOfType, OUTPUT, type Graph, type World } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { isStructure, PORT_TYPES } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import { input, type GraphTracer } from './graph-tracer.ts';
import { channelsOf, normalOf } from './sampling.ts';

export interface Output {
  name: string;
  source: Source;
  isColour: boolean;
  /** Whether it is the terrain, which has the normal. */
  isHeight: boolean;
}

/** The terrain first, so that no other output can take its name in the code. */
export function chooseOutputs(
  graph: Graph,
  { plan, outputs }: CompiledGraph,
  registry: Registry,
  wanted: readonly string[] | undefined,
): { outputs: Output[]; notes: string[] } {
  const all = idsOfType(graph.nodes, OUTPUT);
  const names = wanted ?? (all.length > 0 ? all : [undefined]);
  const chosen: Output[] = [];
  const notes: string[] = [];
  for (const name of new Set(names.map((given) => chooseOutput(graph, given)))) {
    const source = Object.values(outputs.get(name) ?? {})[0];
    const type = portOf(plan, source, registry)?.type;
    if (isStructure(type))
      notes.push(
        `The output ${quote(name)} is a ${PORT_TYPES[type].noun}, which cannot be code. Export it as a file.`,
      );
    else chosen.push({ name, source, isColour: type === 'colour', isHeight: false });
  }
  if (notes.length > 0 && (wanted || chosen.length === 0)) throw new TerraloomError(notes[0]);
  const fields = chosen.filter(({ isColour }) => !isColour);
  const height =
    fields.find(({ name }) => name === heightOutput(graph.nodes)) ??
    (fields.length === 1 && all.length === 1 && fields[0]);
  if (!height) return { outputs: chosen, notes };
  return { outputs: [{ ...height, isHeight: true }, ...chosen.filter((other) => other !== height)], notes };
}

export function outlineOutputs(graph: GraphTracer, outputs: readonly Output[], world: World): void {
  const fields = outputs.map(({ name, source, isColour, isHeight }) => {
    const meaning = isColour
      ? ', as the whole number 0xRRGGBB'
      : isHeight
        ? `. A height of 1 is ${world.height} m`
        : '';
    const comment = `The output ${quote(name)}${meaning}.`;
    return graph.callable(graph.outlineField(source, { name, comment, isPublic: true }));
  });
  for (const [index, { name, isColour, isHeight }] of outputs.entries()) {
    const [x, y, spacing] = [input('x'), input('y'), input('spacing')];
    if (isColour) {
      const comment = `The output ${quote(name)} as red, green and blue in sRGB, each from 0 to 1.`;
      graph.tracer.outline({ name: `${name} rgb`, comment, isPublic: true, parameters: [x, y] }, () =>
        graph.enter(channelsOf, fields[index]({ x, y })),
      );
    }
    if (isHeight) {
      const comment = `The unit normal of ${quote(name)} in metres: east, up and south. It is measured "spacing" world widths to each side, such as 0.001.`;
      graph.tracer.outline({ name: 'normal', comment, isPublic: true, parameters: [x, y, spacing] }, () =>
        graph.enter(normalOf, fields[index], { x, y }, spacing, world.height / world.size),
      );
    }
  }
}
