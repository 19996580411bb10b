// Runs shaders in headless Chromium, which draws in software where there is no graphics card.
import { chromium } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from '../../scripts/find-browser.js';
import { floatsIn } from './tools.ts';

let launched;
let blank;

export function browser() {
  // On a busy machine, compiling in software can take so long that Chromium thinks it has hung.
  const args = [...BROWSER_FLAGS, '--enable-unsafe-webgpu', '--disable-gpu-watchdog'];
  return (launched ??= chromium.launch({ executablePath: findBrowser(), args }));
}

export async function closeBrowser() {
  await (await launched)?.close();
  launched = blank = undefined;
}

/** WebGPU needs a secure page, which one on localhost is. The route answers, so no server is asked. */
async function openBlank() {
  const page = await (await browser()).newPage();
  await page.route('**/*', (route) => route.fulfill({ body: '', contentType: 'text/html' }));
  await page.goto('http://localhost/');
  await page.evaluate(() => {
    globalThis.unpack = (text) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
    globalThis.pack = (buffer) =>
      btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(''));
  });
  return page;
}

async function inPage(work, input) {
  return (await (blank ??= openBlank())).evaluate(work, input);
}

function base64({ buffer, byteOffset, byteLength }) {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}

function draw({ source, width, height, uniforms, texture }) {
  const gl = (globalThis.context ??= new OffscreenCanvas(1, 1).getContext('webgl2'));
  if (gl.isContextLost()) throw new Error('An earlier shader made WebGL lose its context.');
  gl.getExtension('EXT_color_buffer_float');
  const program = gl.createProgram();
  const triangle = `#version 300 es
    void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`;
  for (const [type, text] of [
    [gl.VERTEX_SHADER, triangle],
    [gl.FRAGMENT_SHADER, source],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  for (const [name, { type, values }] of Object.entries(uniforms)) {
    const place = gl.getUniformLocation(program, name);
    if (!place) throw new Error(`The shader has no uniform ${name}.`);
    gl[`uniform${values.length}${type}`](place, ...values);
  }
  const target = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, target);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, width, height);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  const bound = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, bound);
  if (texture) {
    const texels = new Float32Array(unpack(texture.bytes).buffer);
    const rows = texels.length / texture.width;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, texture.width, rows, 0, gl.RED, gl.FLOAT, texels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }
  gl.viewport(0, 0, width, height);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const pixels = new Float32Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, pixels);
  const error = gl.getError();
  gl.deleteTexture(bound);
  gl.deleteRenderbuffer(target);
  gl.deleteProgram(program);
  if (error) throw new Error(`WebGL failed with error ${error}.`);
  return pack(pixels.buffer);
}

/**
 * Draws a GLSL ES 3.0 fragment shader, and gives four floats a pixel. A uniform is `{ type: 'f' | 'i', values }`, and
 * the texture is `{ bytes, width }`, of one float a texel.
 */
export async function runGlsl(source, { width, height, uniforms = {}, texture }) {
  const sent = texture && { ...texture, bytes: base64(texture.bytes) };
  const pixels = await inPage(draw, { source, width, height, uniforms, texture: sent });
  return floatsIn(Buffer.from(pixels, 'base64'));
}

async function dispatch({ code, floats, workgroups, buffers }) {
  const device = (globalThis.device ??= await (await navigator.gpu.requestAdapter()).requestDevice());
  const module = device.createShaderModule({ code });
  const { messages } = await module.getCompilationInfo();
  if (messages.length > 0)
    throw new Error(messages.map(({ lineNum, message }) => `${lineNum}: ${message}`).join('\n'));
  device.pushErrorScope('validation');
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const result = device.createBuffer({ size: 4 * floats, usage: STORAGE | COPY_SRC });
  const copy = device.createBuffer({ size: 4 * floats, usage: MAP_READ | COPY_DST });
  const groups = [[{ binding: 0, resource: { buffer: result } }]];
  for (const { group, binding, bytes } of buffers) {
    const content = unpack(bytes);
    const buffer = device.createBuffer({ size: content.length, usage: STORAGE | UNIFORM | COPY_DST });
    device.queue.writeBuffer(buffer, 0, content);
    (groups[group] ??= []).push({ binding, resource: { buffer } });
  }
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  groups.forEach((entries, group) =>
    pass.setBindGroup(group, device.createBindGroup({ layout: pipeline.getBindGroupLayout(group), entries })),
  );
  pass.dispatchWorkgroups(...workgroups);
  pass.end();
  encoder.copyBufferToBuffer(result, 0, copy, 0, 4 * floats);
  device.queue.submit([encoder.finish()]);
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  await copy.mapAsync(GPUMapMode.READ);
  return pack(copy.getMappedRange());
}

/**
 * Runs a WGSL compute shader, and gives the floats that it wrote to binding 0 of group 0. A further buffer is
 * `{ group, binding, bytes }`. Warnings fail too.
 */
export async function runWgsl(code, { floats, workgroups, buffers = [] }) {
  const sent = buffers.map((buffer) => ({ ...buffer, bytes: base64(buffer.bytes) }));
  return floatsIn(Buffer.from(await inPage(dispatch, { code, floats, workgroups, buffers: sent }), 'base64'));
}

export function hasWebGpu() {
  return inPage(async () => Boolean(await navigator.gpu?.requestAdapter()));
}
