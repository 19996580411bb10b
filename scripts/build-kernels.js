// Compiles src/kernels/assembly to WebAssembly and embeds it in a module, so that no bundler has to find a file.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '../..');
const sources = join(root, 'src/kernels/assembly');
const target = join(root, 'src/kernels/generated/binary.ts');

function stamp() {
  const hash = createHash('sha256');
  const files = readdirSync(sources).map((name) => join(sources, name));
  for (const file of [...files, script, join(root, 'package.json')]) hash.update(readFileSync(file));
  return `// Built from sources ${hash.digest('hex')}`;
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let binary;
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
    { writeFile: (_name, contents) => void (binary = contents) },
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
  return module.emitBinary();
}

const header = stamp();
if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(header)) {
  const base64 = Buffer.from(await compile()).toString('base64');
  mkdirSync(join(target, '..'), { recursive: true });
  writeFileSync(target, `${header}\nexport const BINARY: string = '${base64}';\n`);
}
