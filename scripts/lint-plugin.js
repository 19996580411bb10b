// An oxlint plugin that holds every import to the table in layers.js.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LAYERS, PLATFORMS } from './layers.js';

const ROOT = new URL('..', import.meta.url);
const PACKAGE = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8'));
/** What the source may import from outside its layers: data, and the Blender add-on as text. */
const DATA = /^(package\.json$|graphs\/|blender\/)/;

const PLACES = LAYERS.flatMap((layer) =>
  (layer.parts?.map((part) => `${layer.path}/${part}`) ?? [layer.path]).map((path) => ({
    path,
    layer,
    pattern: new RegExp(`^${path.replaceAll('.', '\\.').replaceAll('*', '[^/]*')}(/|$)`),
  })),
);

function placeOf(file) {
  return PLACES.findLast(({ pattern }) => pattern.test(file));
}

/** The file of this project that a specifier names, from the root; or undefined for a package. */
function resolve(file, specifier) {
  const [path] = specifier.split('?');
  if (path === PACKAGE.name) return 'src/index.ts';
  if (path.startsWith('#')) return posix.normalize(PACKAGE.imports[path]?.default ?? path);
  if (path.startsWith('/')) return posix.normalize(path.slice(1));
  return path.startsWith('.') ? posix.join(posix.dirname(file), path) : undefined;
}

function packageProblem({ layer }, specifier) {
  const name = isBuiltin(specifier) ? specifier.replace(/^(node:)?/, 'node:') : specifier;
  const platform = Object.keys(PLATFORMS).find((other) => PLATFORMS[other].test(name));
  return platform && platform !== layer.platform ? `${layer.path} must not import ${platform}.` : undefined;
}

function fileProblem(from, target) {
  const to = placeOf(target);
  if (!to) return DATA.test(target) ? undefined : `${target} is in no layer.`;
  const allowed = PLACES.indexOf(to) <= PLACES.indexOf(from) && !from.layer.without?.includes(to.layer.path);
  return allowed ? undefined : `${from.path} must not import ${to.path}.`;
}

/** Of a template, the part before its first variable, which names the folder. */
function textsOf(node) {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(textsOf);
  if (node?.type === 'TemplateLiteral') return [node.quasis[0].value.cooked];
  return typeof node?.value === 'string' ? [node.value] : [];
}

function isImportMeta(node, name) {
  return node?.object?.type === 'MetaProperty' && node.property.name === name;
}

const layers = {
  create(context) {
    const file = relative(fileURLToPath(ROOT), context.filename).replaceAll(sep, '/');
    const from = placeOf(file);
    const report = (node, problem) => context.report({ node, message: `${problem} See scripts/layers.js.` });
    if (!from) return { Program: (node) => report(node, `${file} is in no layer.`) };

    const check = (node, specifiers) => {
      for (const specifier of specifiers) {
        const target = resolve(file, specifier);
        const problem = target === undefined ? packageProblem(from, specifier) : fileProblem(from, target);
        if (problem) report(node, problem);
      }
    };
    const checkSource = (node) => check(node, textsOf(node.source));
    return {
      ImportDeclaration: checkSource,
      ExportAllDeclaration: checkSource,
      ExportNamedDeclaration: checkSource,
      ImportExpression: checkSource,
      TSImportType: checkSource,
      CallExpression(node) {
        if (isImportMeta(node.callee, 'glob')) check(node, textsOf(node.arguments[0]));
      },
      NewExpression(node) {
        if (node.callee.name !== 'URL' || !isImportMeta(node.arguments[1], 'url')) return;
        // An address is relative even without a dot.
        const paths = textsOf(node.arguments[0]).map((path) => (/^[./]/.test(path) ? path : `./${path}`));
        check(node, paths);
      },
    };
  },
};

export default { meta: { name: 'terraloom' }, rules: { layers } };
