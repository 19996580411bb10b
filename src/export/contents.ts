// Which formats can hold which outputs, and as what. It follows from the tables of formats and of port types.
import { FORMATS, holds, listExtensions, WRITTEN_FORMATS, type Format } from '../formats/table.ts';
import { idsOfType, OUTPUT, type Graph } from '../graph/document.ts';
import { TerraloomError } from '../graph/errors.ts';
import { CARRIED, PORT_TYPES, type Content, type PortType } from '../graph/port-types.ts';

function findContent(type: PortType, format: Format): Content | undefined {
  // Any output can have markers behind it.
  return [...PORT_TYPES[type].exportsAs, 'markers' as const].find((content) => holds(format, content));
}

/** Whether the file holds a whole tile map or volume, whatever the size, and not samples of it. */
export function isWhole(content: Content): content is 'tileMap' | 'voxels' {
  return content === 'tileMap' || content === 'voxels';
}

/** The formats that can hold an output of this type, those that suit it best first. */
export function formatsFor(type: PortType): Format[] {
  const { exportsAs } = PORT_TYPES[type];
  const specialFirst = WRITTEN_FORMATS.toSorted((a, b) => FORMATS[a].holds.length - FORMATS[b].holds.length);
  const holding = (content: Content): Format[] =>
    (isWhole(content) ? specialFirst : WRITTEN_FORMATS).filter((format) => holds(format, content));
  return [...new Set(exportsAs.flatMap(holding))];
}

/** The types that a format is for, where that is not heights: the one that it suits best first. */
function specialities(format: Format): PortType[] {
  const rank = (type: PortType): number =>
    PORT_TYPES[type].exportsAs.findIndex((content) => holds(format, content));
  return findContent('field', format)
    ? []
    : CARRIED.filter((type) => rank(type) >= 0).toSorted((a, b) => rank(a) - rank(b));
}

/** What a format holds of an output of this type. Throws if nothing, and says what would do. */
export function contentOf(type: PortType, format: Format): Content {
  const content = findContent(type, format);
  if (content) return content;
  const [{ noun, heightsBy }, wanted] = [
    PORT_TYPES[type],
    specialities(format).map((other) => PORT_TYPES[other]),
  ];
  if (wanted.length > 0) {
    const [best] = wanted;
    const advice = best.madeBy ? ` A ${best.madeBy} node makes a ${best.noun}.` : '';
    const nouns = wanted.map((row) => `a ${row.noun}`).join(' or ');
    throw new TerraloomError(`Only ${nouns} can be written as .${format}, and this is a ${noun}.${advice}`);
  }
  const advice = heightsBy ? `; or add a ${heightsBy} node` : '';
  throw new TerraloomError(
    `This output is a ${noun}, which .${format} cannot hold. Write it as ${listExtensions(formatsFor(type))}${advice}.`,
  );
}

/** With no output named, a format that holds no heights takes the first output that it can hold. */
export function outputFor(
  graph: Graph,
  { output, format }: { output?: string; format: Format },
): string | undefined {
  const outputs = idsOfType(graph.nodes, OUTPUT);
  const fitting = specialities(format).flatMap((type) =>
    outputs.filter((id) => graph.nodes[id].carries === type),
  );
  return output ?? fitting.at(0);
}

/** Whether the file opens as a 3D model, which needs a size. */
export function isModel(format: Format): boolean {
  return holds(format, 'mesh') || FORMATS[format].model === true;
}
