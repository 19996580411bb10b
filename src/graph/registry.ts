// Every version of every type of node that a build knows.
import type { NodeDefinition } from './definition.ts';
import { byName } from './document.ts';
import { nameOfRole } from './params.ts';

/** A node of a document or a step of a plan. With no version it is version 1, for ever. */
export interface Versioned {
  type: string;
  version?: number;
}

/** What a node's author has got wrong about its versions, which are in order. */
function versionsProblem(versions: readonly NodeDefinition[]): string | undefined {
  if (versions.some(({ version }, index) => version !== index + 1))
    return `its versions must count up from 1, but are ${versions.map(({ version }) => version).join(', ')}`;
  if (versions.some(({ superseded }, index) => Boolean(superseded) !== index < versions.length - 1))
    return 'each version but the newest must say how it was `superseded`';
  return undefined;
}

export class Registry {
  /** Every version, by family, type and version. */
  readonly all: readonly NodeDefinition[];
  /** Each type as it is today: what the palette offers, and the reference describes. */
  readonly newest: readonly NodeDefinition[];
  readonly #versions = new Map<string, NodeDefinition[]>();

  constructor(definitions: Iterable<NodeDefinition>) {
    this.all = [...definitions].toSorted(
      (a, b) => byName(a.family, b.family) || byName(a.type, b.type) || a.version - b.version,
    );
    for (const definition of this.all.toSorted((a, b) => a.version - b.version))
      this.#versions.set(definition.type, [...this.versionsOf(definition.type), definition]);
    for (const [type, versions] of this.#versions) {
      const problem = versionsProblem(versions);
      if (problem) throw new Error(`Node type "${type}": ${problem}.`);
    }
    this.newest = this.all.filter(({ superseded }) => !superseded);
  }

  /** Oldest first; none for an unknown type. */
  versionsOf(type: string): readonly NodeDefinition[] {
    return this.#versions.get(type) ?? [];
  }

  /** That very version. No other ever stands in for one that is unknown. */
  find({ type, version }: Versioned): NodeDefinition | undefined {
    return this.versionsOf(type).find((definition) => definition.version === (version ?? 1));
  }

  /** A node that gives this value everywhere. */
  constant(value: number): { type: string; params: Record<string, number> } {
    for (const { type, version, params } of this.all) {
      const name = version === 1 && nameOfRole(params, 'constant');
      if (name) return { type, params: { [name]: value } };
    }
    throw new Error('No node has a parameter with the role "constant".');
  }

  newestOf(type: string): NodeDefinition | undefined {
    return this.versionsOf(type).at(-1);
  }
}
