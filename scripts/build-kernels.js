// Compiles src/kernels/assembly to WebAssembly and embeds it in a module, so that no bundler has to find a file.
// Beside it go the signatures of its exports, as TypeScript.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '../..');
const sources = join(root, 'src/kernels/assembly');
const generated = join(root, 'src/kernels/generated');

/** How JavaScript sees each type that can cross into WebAssembly. A bool is 0 or 1. */
const TYPES = {
  usize: 'Address',
  i32: 'number',
  u32: 'number',
  f32: 'number',
  f64: 'number',
  bool: '0 | 1',
  void: 'void',
};

function stamp() {
  const hash = createHash('sha256');
  const files = readdirSync(sources).map((name) => join(sources, name));
  for (const file of [...files, script, join(root, 'package.json')]) hash.update(readFileSync(file));
  return `// Built from sources ${hash.digest('hex')}`;
}

/** The exports of index.ts, as the compiler has resolved them. */
function signaturesOf(program) {
  return [...program.filesByName.get('index').exports].map(([name, prototype]) => {
    const kernel = program.resolver.resolveFunction(prototype, null);
    const typeOf = (type) => {
      if (!(String(type) in TYPES))
        throw new Error(`JavaScript cannot exchange a ${type} with the kernel ${name}.`);
      return TYPES[type];
    };
    const { parameterTypes, returnType } = kernel.signature;
    const parameters = parameterTypes.map(
      (type, index) => `${kernel.getParameterName(index)}: ${typeOf(type)}`,
    );
    return { name, parameters, result: typeOf(returnType) };
  });
}

function declarationsOf(signatures) {
  const kernels = signatures.map(
    ({ name, parameters, result }) => `  ${name}: (${parameters.join(', ')}) => ${result};`,
  );
  return `import type { Address } from '../runtime/address.ts';

export interface Kernels {
${kernels.join('\n')}
}`;
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let binary, program;
  const { error, stderr } = await asc.main(
    [
      'index.ts',
      '--baseDir',
      sources,
      '-o',
      'out.wasm',
      '--enable',
      'simd',
      '--runtime',
      'stub',
      '--noAssert',
      '--disableWarning',
      '112',
    ],
    {
      writeFile: (_name, contents) => void (binary = contents),
      transforms: [{ afterInitialize: (initialised) => void (program = initialised) }],
    },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);

  // Inlining everything turns each constant argument into a loop of its own. It is done here because
  // AssemblyScript's @inline is not TypeScript, which would hide the kernels from the linter.
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(5000);
  module.optimize();
  return { binary: module.emitBinary(), signatures: signaturesOf(program) };
}

/** What each generated file holds. */
const FILES = {
  'binary.ts': ({ binary }) => `export const BINARY: string = '${Buffer.from(binary).toString('base64')}';`,
  'signatures.ts': ({ signatures }) => declarationsOf(signatures),
};

const header = stamp();
const isFresh = (file) => existsSync(file) && readFileSync(file, 'utf8').startsWith(header);
if (!Object.keys(FILES).every((name) => isFresh(join(generated, name)))) {
  const compiled = await compile();
  mkdirSync(generated, { recursive: true });
  for (const [name, print] of Object.entries(FILES))
    writeFileSync(join(generated, name), `${header}\n${print(compiled)}\n`);
}
