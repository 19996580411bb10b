// The tools that judge exported shaders must themselves tell a good shader from a broken one.
import { afterAll, expect, test } from 'vitest';
import { closeBrowser, hasWebGpu, runGlsl, runWgsl } from '../support/gpu.ts';
import { compileHlsl, hasGlslang } from '../support/shader-compilers.ts';

afterAll(closeBrowser);

const glsl = (value) => `#version 300 es
  precision highp float;
  uniform highp sampler2D table;
  out vec4 result;
  void main() { float value = ${value}; result = vec4(value); }`;

const wgsl = (value) => `@group(0) @binding(0) var<storage, read_write> result: array<f32>;
  @group(1) @binding(0) var<storage, read> table: array<f32>;
  @compute @workgroup_size(1) fn main() { result[0] = ${value}; }`;

const hlsl = (value) => `float4 main(float4 at : SV_Position) : SV_Target { return ${value}; }`;

const bytes = Float32Array.of(1, -1234.567);

test('WebGL keeps every bit of a float, and refuses a broken shader @slow', async () => {
  const options = { width: 1, height: 1, texture: { bytes, width: 2 } };
  expect((await runGlsl(glsl('texelFetch(table, ivec2(1, 0), 0).r'), options))[0]).toBe(bytes[1]);
  await expect(runGlsl(glsl('1'), options)).rejects.toThrow(/cannot convert/);
});

test('WebGPU keeps every bit of a float, and refuses a broken shader @slow', async ({ skip }) => {
  skip(!(await hasWebGpu()), 'This browser has no WebGPU.');
  const options = { floats: 1, workgroups: [1], buffers: [{ group: 1, binding: 0, bytes }] };
  expect((await runWgsl(wgsl('table[1]'), options))[0]).toBe(bytes[1]);
  await expect(runWgsl(wgsl('3e38f * 2f'), options)).rejects.toThrow(/cannot be represented/);
});

test.skipIf(!hasGlslang)('glslang refuses broken HLSL @slow', async () => {
  await compileHlsl(hlsl('frac(at)'));
  await expect(compileHlsl(hlsl('fract(at)'))).rejects.toThrow(/fract/);
});
