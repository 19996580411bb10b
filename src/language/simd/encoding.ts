// WebAssembly's binary format, as far as the printer needs it. The numbers are those of the specification, release 2.

export type Code = number[];

export function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

export const [I32, F32, V128] = [0x7f, 0x7d, 0x7b];
export const [BLOCK, LOOP, IF] = [0x02, 0x03, 0x04].map((opcode) => [opcode, 0x40]);
export const [ELSE, END, IS_ZERO, BELOW, ADD, MULTIPLY] = [0x05, 0x0b, 0x45, 0x49, 0x6a, 0x6c].map(
  (opcode) => [opcode],
);

const indexed = (opcode: number) => (index: number) => [opcode, ...unsigned(index)];
export const [branch, branchIf, call, get, set, tee] = [0x0c, 0x0d, 0x10, 0x20, 0x21, 0x22].map(indexed);

export function integer(value: number): Code {
  return [0x41, ...signed(value)];
}

/** The i32 at a fixed address. */
export function wordAt(address: number): Code {
  return [...integer(address), 0x28, 2, 0];
}

export function vector(opcode: number, ...immediates: number[]): Code {
  return [0xfd, ...unsigned(opcode), ...immediates];
}

const access = (opcode: number) => (offset: number) => vector(opcode, 0, ...unsigned(offset));
export const [load, load32Splat, load64Splat, store, load32Zero, load64Zero, load32Lane, load64Lane] = [
  0x00, 0x09, 0x0a, 0x0b, 0x5c, 0x5d, 0x56, 0x57,
].map(access);

export const [NOT, AND, AND_NOT, OR, BIT_SELECT, ANY_TRUE] = [0x4d, 0x4e, 0x4f, 0x50, 0x52, 0x53].map(
  (opcode) => vector(opcode),
);
export const [I32_SPLAT, MIN_UNSIGNED, DEMOTE, PROMOTE] = [0x11, 0xb7, 0x5e, 0x5f].map((opcode) =>
  vector(opcode),
);
export const [I32_OF_F32, F32_OF_I32, F64_OF_I32] = [0xf8, 0xfa, 0xfe].map((opcode) => vector(opcode));
export const F32_FIRST_LANE = vector(0x1f, 0);

export function i32Lane(lane: number): Code {
  return vector(0x1b, lane);
}

/** Picks four of the eight words of two vectors. */
export function shuffle(...words: number[]): Code {
  return vector(0x0d).concat(...words.map((word) => [4 * word, 4 * word + 1, 4 * word + 2, 4 * word + 3]));
}

const BYTES = new Uint8Array(16);
const LANES = {
  i32: new Int32Array(BYTES.buffer),
  f32: new Float32Array(BYTES.buffer),
  f64: new Float64Array(BYTES.buffer),
};

export function splat(type: keyof typeof LANES, value: number): Code {
  LANES[type].fill(value);
  return vector(0x0c).concat(Array.from(BYTES));
}

/** The operations that are one instruction, for i32x4, f32x4 and f64x2. 0 where there is none. */
export const OPCODES: Record<string, readonly [i32: number, f32: number, f64: number]> = {
  '+': [0xae, 0xe4, 0xf0],
  '-': [0xb1, 0xe5, 0xf1],
  '*': [0xb5, 0xe6, 0xf2],
  '/': [0, 0xe7, 0xf3],
  negate: [0xa1, 0xe1, 0xed],
  abs: [0xa0, 0xe0, 0xec],
  sqrt: [0, 0xe3, 0xef],
  ceil: [0, 0x67, 0x74],
  floor: [0, 0x68, 0x75],
  trunc: [0, 0x69, 0x7a],
  nearest: [0, 0x6a, 0x94],
  min: [0xb6, 0xe8, 0xf4],
  max: [0xb8, 0xe9, 0xf5],
  least: [0xb6, 0xea, 0xf6],
  greatest: [0xb8, 0xeb, 0xf7],
  '==': [0x37, 0x41, 0x47],
  '!=': [0x38, 0x42, 0x48],
  '<': [0x39, 0x43, 0x49],
  '>': [0x3b, 0x44, 0x4a],
  '<=': [0x3d, 0x45, 0x4b],
  '>=': [0x3f, 0x46, 0x4c],
  '&': [0x4e, 0, 0],
  '&&': [0x4e, 0, 0],
  '|': [0x50, 0, 0],
  '||': [0x50, 0, 0],
  '^': [0x51, 0, 0],
  '!': [0x4d, 0, 0],
  '<<': [0xab, 0, 0],
  '>>': [0xac, 0, 0],
  '>>>': [0xad, 0, 0],
};

function counted(items: Code[]): Code {
  return unsigned(items.length).concat(...items);
}

function sized(bytes: Code): Code {
  return unsigned(bytes.length).concat(bytes);
}

function text(name: string): Code {
  return sized([...new TextEncoder().encode(name)]);
}

export interface ModuleParts {
  /** Functions without a result, from the module "kernels", which also has the memory. */
  imports: { name: string; parameters: number[] }[];
  /** The one function is exported as "run". It has so many i32 parameters, then i32 locals, then vectors. */
  parameters: number;
  integers: number;
  vectors: number;
  code: Code;
}

export function encodeModule({
  imports,
  parameters,
  integers,
  vectors,
  code,
}: ModuleParts): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: Code[]): Code => [id].concat(sized(counted(items)));
  const signatures = [...imports.map((each) => each.parameters), Array<number>(parameters).fill(I32)];
  const locals = counted([
    [...unsigned(integers), I32],
    [...unsigned(vectors), V128],
  ]);
  return new Uint8Array(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(
        1,
        signatures.map((types) => [0x60, ...sized(types), 0]),
      ),
      section(2, [
        ...imports.map(({ name }, index) => [...text('kernels'), ...text(name), 0, index]),
        [...text('kernels'), ...text('memory'), 2, 0, 0],
      ]),
      section(3, [[imports.length]]),
      section(7, [[...text('run'), 0, imports.length]]),
      section(10, [sized(locals.concat(code, END))]),
    ),
  );
}
