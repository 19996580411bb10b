import { primitiveNamed } from './primitives.ts';
import { DEFAULT_GRID } from './to-graph.ts';
import type { Tree } from './tree.ts';

/** The paper's call syntax. The nth seeded terminal has seed n unless it says otherwise, so most need none written. */
export function printExpression(root: Tree, { seeds = true } = {}): string {
  let seeded = 0;
  const print = ({ name, args, params }: Tree): string => {
    if (name === 'constant') return String(params.value);
    const { definition, constant } = primitiveNamed(name);
    const parts = args.map(print);
    if (constant) parts.push(String(params[constant.param]));
    for (const [setting, value] of Object.entries(params)) {
      const implied = setting !== 'seed' ? definition.params[setting].default : seeds ? ++seeded : value;
      if (setting !== constant?.param && value !== implied) parts.push(`${setting}=${value}`);
    }
    return parts.length > 0 ? `${name}(${parts.join(', ')})` : name;
  };
  return print(root);
}

/** The text of a .tp file. */
export function printFile(expressions: readonly { tree: Tree; label?: string; grid?: number }[]): string {
  const entries = expressions.map(({ tree, label = '', grid = DEFAULT_GRID }) => {
    const comment =
      `${label.replaceAll(/\s+/g, ' ')} ${grid === DEFAULT_GRID ? '' : `(grid ${grid})`}`.trim();
    return `${comment && `# ${comment}\n`}${printExpression(tree)}\n`;
  });
  return entries.join('');
}
