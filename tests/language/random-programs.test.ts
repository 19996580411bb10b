// Random descriptions, run as SIMD kernels and by the interpreter, against JavaScript's own reading of the same text.
import { runInThisContext } from 'node:vm';
import * as fc from 'fast-check';
import { parseSync } from 'vite';
import { expect, test } from 'vitest';
import { syntaxOf } from '../../scripts/language-syntax.js';
import { described } from '../../src/language/described.ts';
import { each, eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';

const OUTSIDE = {
  Math,
  Number,
  singles: Float32Array.of(0.1, -2, 3.5, 0, 7, -0.3, 1e9, 2),
  doubles: [0.1, 0.2, -0.7, 5, 1 / 3, 9, -4, 0],
  bytes: Int8Array.of(1, -2, 3, 0, 5, 6, -7, 8),
};

const write = (format, ...parts) => fc.tuple(...parts).map((texts) => format(...texts));
const oneOf = (text) => fc.constantFrom(...text.split(' '));
const variable = oneOf('p q r');

const { block } = fc.letrec((tie) => {
  const [number, whole, truth, inner] = ['number', 'whole', 'truth', 'block'].map(tie);
  const tree = (maxDepth, ...choices) =>
    fc.oneof({ maxDepth, depthSize: 'medium', withCrossShrink: true }, ...choices);
  return {
    number: tree(
      3,
      oneOf('p q r at.x at.y wire setting 0 1 2 0.1 0.5 3 1e-3'),
      write((a, operator, b) => `(${a} ${operator} ${b})`, number, oneOf('+ - * /'), number),
      write((name, a) => `Math.${name}(${a})`, oneOf('abs floor ceil trunc round sqrt fround'), number),
      write((name, a, b) => `Math.${name}(${a}, ${b})`, oneOf('min max'), number, number),
      write((a) => `(-${a})`, number),
      write((condition, a, b) => `(${condition} ? ${a} : ${b})`, truth, number, number),
      write((a, b) => `(${a} < ${b} ? ${b} : ${a})`, variable, variable),
      write((condition) => `Number(${condition})`, truth),
      write((table, index) => `${table}[(${index} & 3) + 2]`, oneOf('singles doubles bytes'), whole),
      write((a) => `(${a} >> 20)`, whole),
    ),
    whole: tree(
      2,
      oneOf('((at.x*9)|0) ((at.y*-70)|0) ((wire*1e5)|0) ((setting*1e11)|0) 5 0x7654321f'),
      write((a, operator, b) => `((${a} ${operator} ${b}) | 0)`, whole, oneOf('+ - & | ^'), whole),
      write((a, b) => `Math.imul(${a}, ${b})`, whole, whole),
      write(
        (a, operator, count) => `(~${a} ${operator} ${count})`,
        whole,
        oneOf('<< >> >>>'),
        oneOf('1 7 31'),
      ),
    ),
    truth: tree(
      2,
      write(
        (a, operator, b) => `${a} ${operator} ${b}`,
        oneOf('p q at.x at.y wire setting'),
        oneOf('< >'),
        oneOf('r 0.3 0'),
      ),
      write((a, operator, b) => `(${a} ${operator} ${b})`, number, oneOf('< <= > >= === !=='), number),
      write((a, operator, b) => `(!(${a}) ${operator} ${b})`, truth, oneOf('&& ||'), truth),
    ),
    // Multiplying by 1 keeps a variable from being a whole number, whose sums would wrap.
    statement: tree(
      3,
      write(
        (name, operator, value) => `${name} ${operator} ${value} * 1;`,
        variable,
        oneOf('= += *='),
        number,
      ),
      write(
        (a, b, value) => `if (true) { const old = ${a}; ${a} = ${value} * 1; ${b} += old * 1; }`,
        variable,
        variable,
        number,
      ),
      write((condition, yes, no) => `if (${condition}) { ${yes} } else { ${no} }`, truth, inner, inner),
      write(
        (step, body) =>
          `for (let left = 3, turn = 0; left > 0 && turn < 4; turn++) { left -= ${step}; ${body} }`,
        number,
        inner,
      ),
      write(
        (count, skip, name, body) =>
          `for (let turn = 0; turn < (${count} & 3); turn++) { ${name} += turn; if (${skip}) continue; ${body} }`,
        whole,
        truth,
        variable,
        inner,
      ),
    ),
    block: fc.array(tie('statement'), { maxLength: 4 }).map((statements) => statements.join('\n')),
  };
});

const source = write(
  (first, second, third) => `(at, wire, setting) => {
    let [p, q, r] = [wire, 1, setting];
    ${first}
    if (p > q) { ${second} if (at.x < r) return { p: q, q: 2, r }; }
    ${third}
    return { p, q, r };
  }`,
  block,
  block,
  block,
);

function describedText(text) {
  const { syntax, captured } = syntaxOf(parseSync('random.ts', text).program.body[0].expression);
  return described(JSON.stringify(['random', 'f64', captured, syntax]), () =>
    captured.map((name) => OUTSIDE[name]),
  );
}

const axis = (length, step) => Float32Array.from({ length }, (_, index) => ((index * step) % 1.7) - 0.4);

test('a float64 description means what it does as JavaScript', () => {
  const size = fc.tuple(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 19 }));
  fc.assert(
    fc.property(
      source,
      size,
      fc.boolean(),
      oneOf('0.7 -1.3 0 2'),
      (text, [width, height], grid, settingText) => {
        const plain = runInThisContext(`({ singles, doubles, bytes }) => ${text}`)(OUTSIDE);
        const [description, setting] = [describedText(text), Number(settingText)];
        const [columns, rows, wire] = [axis(width, 0.13), axis(height, 0.29), axis(width * height, 0.377)];
        const points = Array.from(wire, (_, index) => ({
          x: columns[index % width],
          y: rows[Math.floor(index / width)],
        }));
        const [xs, ys] = ['x', 'y'].map((name) => Float32Array.from(points, (point) => point[name]));
        const outputs = { p: wire.slice(), q: wire.slice(), r: wire.slice() };
        const at = grid ? { grid, xs: columns, ys: rows } : { grid, xs, ys };
        runDescription(description, outputs, eachPoint(at), each(wire), setting);
        const expected = points.map((point, index) => plain(point, wire[index], setting));
        for (const [name, data] of Object.entries(outputs))
          expect(
            [...data].findIndex((value, index) => !Object.is(value, Math.fround(expected[index][name]))),
          ).toBe(-1);
        expect(description(points[0], wire[0], setting)).toEqual(expected[0]);
      },
    ),
    { numRuns: 120 },
  );
});
