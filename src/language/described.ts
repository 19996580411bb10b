// What scripts/language-plugin.js turns each described function into.
import { attachDescription, type FunctionSyntax, type Width } from './syntax.ts';
import { Tracer } from './tracer.ts';

type Callable = (...given: unknown[]) => unknown;

/**
 * `source` is JSON, which is not read until it is needed. `plain` is the function as it was written, if JavaScript runs
 * that right. Without it, a call from ordinary code is interpreted, which is a thousand times slower.
 */
export function described(source: string, captured: () => unknown[], plain?: Callable): Callable {
  const target: Callable = plain ?? ((...given) => new Tracer().call(target, given));
  attachDescription(target, () => {
    const [name, width, names, syntax] = JSON.parse(source) as [string, Width, string[], FunctionSyntax];
    const values = captured();
    return {
      name,
      width,
      syntax,
      captures: Object.fromEntries(names.map((key, index) => [key, values[index]])),
    };
  });
  return target;
}
