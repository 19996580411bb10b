// The registry: the default export of every file in these folders, but for helpers, whose names start with "_".
// Today's version of the type a.b is a/b.ts, and its earlier ones are superseded/a.b.v1.ts and so on.
import type { NodeDefinition } from '../src/graph/definition.ts';
import { Registry } from '../src/graph/registry.ts';

const files = import.meta.glob<NodeDefinition>(['./*/*.ts', '!./*/_*.ts'], {
  eager: true,
  import: 'default',
});

export const registry: Registry = new Registry(Object.values(files));
