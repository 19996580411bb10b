// Gives each description its source as data, for src/language to trace. A function is a description if it, or its file,
// starts with 'use float32' or 'use float64'.
import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseSync } from 'vite';
import { syntaxOf, Unsupported } from './language-syntax.js';

const RUNTIME = fileURLToPath(new URL('../src/language/described.ts', import.meta.url));
const WIDTHS = { 'use float32': 'f32', 'use float64': 'f64' };
const FUNCTIONS = new Set(['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression']);

function widthOf({ body }) {
  return WIDTHS[body?.[0]?.directive];
}

/** The outermost described functions, each with the node that holds it. */
function* descriptionsIn(node, fileWidth, parent) {
  const width = FUNCTIONS.has(node.type) && (widthOf(node.body) ?? fileWidth);
  if (width) return yield { node, parent, width };
  for (const child of Object.values(node).flat())
    if (typeof child?.type === 'string') yield* descriptionsIn(child, fileWidth, node);
}

function replacementOf({ node, parent, width }, code) {
  const name = node.id?.name ?? parent.key?.name ?? parent.key?.value ?? parent.id?.name ?? 'anonymous';
  const { syntax, captured } = syntaxOf(node);
  const parts = [JSON.stringify(JSON.stringify([name, width, captured, syntax])), `() => [${captured}]`];
  const source = code.slice(node.start, node.end);
  // JavaScript computes in float64, so it can run such a function as it stands. A node's method is only ever traced.
  const isKept = width === 'f64' && !(parent.type === 'Property' && widthOf(node.body));
  const rest = isKept ? `, ${parent.method ? 'function' : ''}${source}` : source.replaceAll(/[^\n]/g, '');
  const call = `/* @__PURE__ */ $described(${parts.join(', ')}${rest})`;
  if (node.type === 'FunctionDeclaration') return `const ${name} = ${call};`;
  return parent.method ? `: ${call}` : call;
}

export function language() {
  return {
    name: 'language',
    enforce: 'pre',
    transform: {
      filter: { id: /\.ts$/, code: /'use float(32|64)';/ },
      handler(code, id) {
        const { program } = parseSync(id, code);
        let result = code;
        try {
          for (const found of [...descriptionsIn(program, widthOf(program))].toReversed())
            result =
              result.slice(0, found.node.start) + replacementOf(found, code) + result.slice(found.node.end);
        } catch (error) {
          if (error instanceof Unsupported) this.error(error.message, error.start);
          throw error;
        }
        const runtime = `./${relative(dirname(id), RUNTIME).replaceAll('\\', '/')}`;
        // Lines keep their numbers, so no source map is needed.
        const header = `import { described as $described } from '${runtime}';`;
        return { code: header + result, map: null };
      },
    },
  };
}
