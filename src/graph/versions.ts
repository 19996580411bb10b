// What the versions of its nodes mean for a document.
import { FRAME, SUBGRAPH, type Graph, type GraphNode } from './document.ts';
import { allScopes } from './edits.ts';
import { closestName, quote } from './errors.ts';
import type { Registry } from './registry.ts';

/** Subgraphs and frames are part of the file format, and not in the registry. */
function newestVersion(type: string, registry: Registry): number | undefined {
  return type === SUBGRAPH || type === FRAME ? 1 : registry.newestOf(type)?.version;
}

/**
 * Releases that read only version 1 files ignore a node's version, and would evaluate it as its first. A file that
 * they would misread says 2, which they refuse. A type that we do not know, they do not know either.
 */
export function fileVersionOf(graph: Graph, registry: Registry): Graph['version'] {
  const isLater = ({ type, version }: GraphNode): boolean =>
    (version ?? 1) !== 1 && newestVersion(type, registry) !== undefined;
  return allScopes(graph).some(({ nodes }) => Object.values(nodes).some(isLater)) ? 2 : 1;
}

/** Why a node cannot be evaluated, when the registry does not find it. */
export function describeUnknown({ type, version }: GraphNode, registry: Registry): string {
  const newest = newestVersion(type, registry);
  if (newest === undefined) {
    const closest = closestName(
      type,
      registry.newest.map((definition) => definition.type),
    );
    return `Unknown node type ${quote(type)}. ${closest ? `Did you mean "${closest}"?` : 'It may be from a newer Terraloom.'}`;
  }
  const known = `This Terraloom has ${newest === 1 ? 'only version 1' : `versions 1 to ${newest}`}`;
  const advice =
    Number.isInteger(version) && Number(version) > newest
      ? ', so update Terraloom to use the node.'
      : ', written as a number without quotes.';
  return `Unknown version ${quote(version)} of node type ${quote(type)}. ${known}${advice}`;
}
