// HLSL and Godot's language cannot be run here, so real compilers judge them.
import { afterAll, expect, test } from 'vitest';
import { hostileCase, mixedCase, withExpected } from '../support/compile-cases.ts';
import { closeBrowser } from '../support/gpu.ts';
import { isNewest, nodeCases, randomCases, variableCases } from '../support/shader-checks.ts';
import { compileHlsl, hasGlslang, hasGodot, startGodot } from '../support/shader-compilers.ts';
import { godotOf, hlslOf } from '../support/shaders.ts';

afterAll(closeBrowser);

const mixed = () => mixedCase({ changes: { 'bent.strength': 0.03, 'hills.octaves': 5, 'steer.seed': 9 } });

let listed;

async function allCases() {
  const random = await (listed ??= withExpected(randomCases(), true));
  return [mixed(), hostileCase(), ...nodeCases(isNewest), ...variableCases(), ...random];
}

test.skipIf(!hasGlslang)('glslang compiles the HLSL of every kind of node', async () => {
  await expect(compileHlsl(await hlslOf([mixed()]))).resolves.toBeUndefined();
});

test.skipIf(!hasGlslang)(
  'glslang compiles the HLSL of every node, and of random graphs @slow',
  { timeout: 600_000 },
  async () => {
    await expect(compileHlsl(await hlslOf(await allCases()))).resolves.toBeUndefined();
  },
);

test.skipIf(!hasGodot)(
  'Godot compiles the include of every node, and of random graphs @slow',
  { timeout: 600_000 },
  async () => {
    const godot = await startGodot();
    const source = await godotOf(mixed());
    await expect(godot.compile(source.replace('return ', 'return true + '))).rejects.toThrow(
      /Invalid arguments/,
    );
    expect(await godot.compile(source)).toEqual(
      expect.arrayContaining(['terraloom_bent_strength', 'terraloom_hills_octaves', 'terraloom_steer_seed']),
    );
    const failures = [];
    for (const given of await allCases())
      await godot
        .compile(await godotOf(given))
        .catch((error) => failures.push(`${given.name}: ${error.message}`));
    expect(failures).toEqual([]);
  },
);
