// The registry: the default export of every file in a family's folder, but for helpers, whose names start with "_".
import type { NodeDefinition, Registry } from '../src/graph/definition.ts';

const files = import.meta.glob<NodeDefinition>(['./*/*.ts', '!./*/_*.ts'], {
  eager: true,
  import: 'default',
});

export const registry: Registry = new Map(
  Object.values(files).map((definition) => [definition.type, definition]),
);
