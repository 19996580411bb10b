// Puts a case's compiled code into a whole shader, as a user would, and runs or compiles that.
import { readColour } from '../../src/graph/forms/colours.ts';
import { compileCase, SIZE } from './compile-cases.ts';
import { runGlsl, runWgsl } from './gpu.ts';

const PICKED = /\+ (terraloom_variables\.)?terraloom_pick_value_offset/g;

/**
 * Compiles the case, and gives an expression in x and y for each output. A shader compiler inlines every call, which in
 * software takes seconds. So one function computes all fields together, and the global `pick` chooses among them.
 */
async function prepare({ graph, outputs, changes }, target) {
  const isColour = (id) => graph.nodes[id].carries === 'colour';
  const nodes = { ...graph.nodes, pick: { type: 'math.constant', params: { value: 0 } } };
  const [names, calls] = [[], []];
  let last;
  for (const [index, id] of outputs.entries()) {
    const name = isColour(id) ? `picked_${index}` : 'picked';
    if (!isColour(id)) {
      nodes[`from ${index}`] = { type: 'math.subtract', params: { b: index - 0.5 }, inputs: { a: 'pick' } };
      const inputs = { condition: `from ${index}`, a: id, ...(last && { b: last }) };
      nodes[(last = `pick ${index}`)] = { type: 'math.if', inputs };
    }
    nodes[name] = { type: 'output', inputs: { in: isColour(id) ? id : last } };
    names.push(name);
    calls.push(`terraloom_${name}(x, y)`);
  }
  const variables = [...Object.keys(changes ?? { seed: 0 }), 'pick.value'];
  const { code, files } = await compileCase({ graph: { ...graph, nodes }, outputs: names }, target, {
    variables,
  });
  return { code: code.replaceAll(PICKED, '+ pick'), tables: files[0]?.bytes, calls };
}

/** Statements that assign the output whose index is in `pick`, with each call written once. */
function choose(calls, assign) {
  return [...new Set(calls)]
    .map((call) => {
      const tests = calls.flatMap((other, index) => (other === call ? `pick == ${index}.0` : []));
      return `if (${tests.join(' || ')}) { ${assign(call)}; }`;
    })
    .join('\n');
}

/** For each uniform, in their order: its name and type, and the numbers that make the case's change. */
function uniformsIn(code, declaration, { changes = {} }) {
  const comments = String.raw`((?: *//.*\n)+)`;
  return [...code.matchAll(new RegExp(comments + declaration, 'g'))].map(({ 1: comment, groups }) => {
    const key = Object.keys(changes).find((id) => uniformOf(id) === groups.name.replace(/_offset$/, ''));
    const value = changes[key];
    const type = groups.type.startsWith('i') ? 'i' : 'f';
    if (value === undefined) return { ...groups, type, values: [] };
    if (typeof value === 'number')
      return { ...groups, type, values: [value - Number(/own value, (\S+)\.\n/.exec(comment)[1])] };
    const channels = [16, 8, 0].map((bits) => ((readColour(value) >> bits) & 255) / 255);
    return { ...groups, type, values: [...channels, 1] };
  });
}

function uniformOf(id) {
  return `terraloom_${id
    .replaceAll(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace('.', '_')
    .toLowerCase()}`;
}

/** Positions are whole numbers of 1024ths, which no rounding can move. */
function positionIn({ region }, column, row) {
  const step = region.size / (SIZE - 1);
  return [
    [region.x, column],
    [region.y, row],
  ].map(([start, index]) => `${start.toFixed(10)} + ${index} * ${step.toFixed(10)}`);
}

/** `floats` has `stride` numbers for each sample. */
function split(floats, stride, count, placeOf) {
  return Array.from({ length: count }, (_, output) =>
    Float32Array.from({ length: SIZE * SIZE }, (__, sample) => floats[placeOf(output) + stride * sample]),
  );
}

/** The samples of each output. `prepared` is other code to run, with its tables and its expressions in x and y. */
export async function sampleGlsl(given, prepared) {
  const { code, tables, calls: all } = prepared ?? (await prepare(given, 'glsl'));
  const [x, y] = positionIn(given, 'float(at.x)', `float(at.y % ${SIZE})`);
  const source = `#version 300 es
    highp float pick;
    ${code}
    out vec4 result;
    void main() {
      ivec2 at = ivec2(gl_FragCoord.xy);
      float x = ${x}, y = ${y};
      pick = float(at.y / ${SIZE});
      ${choose(all, (call) => `result = vec4(${call})`)}
    }`;
  const uniforms = uniformsIn(code, String.raw`uniform (?<type>int|float|vec4) (?<name>\w+);`, given);
  const floats = await runGlsl(source, {
    width: SIZE,
    height: SIZE * all.length,
    uniforms: Object.fromEntries(
      uniforms.filter(({ values }) => values.length > 0).map((one) => [one.name, one]),
    ),
    texture: tables && { bytes: tables, width: 4096 },
  });
  return split(floats, 4, all.length, (output) => 4 * SIZE * SIZE * output);
}

/** Laid out as the code's comments say. */
function uniformBuffer(code, given) {
  const view = new DataView(new ArrayBuffer(Number(/Bind a buffer of (\d+) bytes/.exec(code)[1])));
  const member = String.raw` +(?<name>\w+): (?<type>\w+), // At byte (?<at>\d+)`;
  for (const { type, at, values } of uniformsIn(code, member, given))
    for (const [index, value] of values.entries())
      view[type === 'i' ? 'setInt32' : 'setFloat32'](Number(at) + 4 * index, value, true);
  return view;
}

export async function sampleWgsl(given, prepared) {
  const { code, tables, calls: all } = prepared ?? (await prepare(given, 'wgsl'));
  const [x, y] = positionIn(given, 'f32(at.x)', 'f32(at.y)');
  const source = `${code}
    var<private> pick: f32;
    @group(0) @binding(0) var<storage, read_write> result: array<f32>;
    @compute @workgroup_size(${SIZE}) fn main(@builtin(global_invocation_id) at: vec3u) {
      let x = ${x};
      let y = ${y};
      let place = (at.z * ${SIZE} + at.y) * ${SIZE} + at.x;
      pick = f32(at.z);
      ${choose(all, (call) => `result[place] = ${call}`)}
    }`;
  const buffers = [
    ...(code.includes('terraloom_variables.')
      ? [{ group: 1, binding: 0, bytes: uniformBuffer(code, given) }]
      : []),
    ...(tables ? [{ group: 1, binding: 1, bytes: tables }] : []),
  ];
  const floats = await runWgsl(source, {
    floats: SIZE * SIZE * all.length,
    workgroups: [1, SIZE, all.length],
    buffers,
  });
  return split(floats, 1, all.length, (output) => SIZE * SIZE * output);
}

/** Every function of a position, which includes those that users call. */
function fieldsIn(code) {
  return [...code.matchAll(/^float (\w+)\(float x, float y\)/gm)].map((match) => match[1]);
}

/** A pixel shader that uses every output of every case. The names of each start with its place in the list. */
export async function hlslOf(cases) {
  let code = '';
  for (const [index, given] of cases.entries())
    code += (await compileCase(given, 'hlsl', { name: `case${index}` })).code;
  const sums = fieldsIn(code).map((name) => `sum += ${name}(at.x, at.y);`);
  return `${code}\nfloat4 main(float4 at : SV_Position) : SV_Target { float sum = 0; ${sums.join(' ')} return sum; }`;
}

export async function godotOf(given) {
  const { code } = await compileCase(given, 'godot');
  const sum = fieldsIn(code).map((name) => `${name}(UV.x, UV.y)`);
  return `shader_type spatial;\n${code}\nvoid vertex() { VERTEX.y = ${sum.join(' + ')}; }`;
}
