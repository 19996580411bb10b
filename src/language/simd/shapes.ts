// Finds what each value of a program depends on, so that it is computed no more often than it changes.
import { blocksOf, Value, type Statement, type Variable } from '../program.ts';

/** Bits: a value varies from column to column, from row to row, both or neither. */
export const [UNIFORM, COLUMN, ROW, SAMPLE] = [0, 1, 2, 3];

export class Shapes {
  readonly #known: Map<Value | Variable, number>;

  /** Values that `given` lacks, and that are computed from none that it has, are uniform. */
  constructor(program: readonly Statement[], given: ReadonlyMap<Value | Variable, number>) {
    this.#known = new Map(given);
    // How many branches and loops that differ between samples lie around each declaration.
    const declared = new Map<Variable, number>();
    let changed = true;
    const widen = (key: Value | Variable, shape: number): void => {
      if ((shape & ~this.of(key)) === 0) return;
      this.#known.set(key, this.of(key) | shape);
      changed = true;
    };
    const visit = (block: readonly Statement[], masks: number): void => {
      for (const statement of block) {
        if (statement.kind === 'declare') declared.set(statement.variable, masks);
        if (statement.kind === 'define') {
          const { operands, variable } = statement.value;
          for (const source of variable ? [...operands, variable] : operands)
            widen(statement.value, this.of(source));
        } else if (statement.kind === 'declare' || statement.kind === 'assign') {
          const { variable, value } = statement;
          if (variable.length || (value && this.of(value)) || declared.get(variable) !== masks)
            widen(variable, SAMPLE);
        }
        const isMasked = 'condition' in statement && this.of(statement.condition) !== UNIFORM;
        for (const inner of blocksOf(statement)) visit(inner, masks + Number(isMasked));
      }
    };
    while (changed) {
      changed = false;
      visit(program, 0);
    }
  }

  of(key: Value | Variable): number {
    return this.#known.get(key) ?? UNIFORM;
  }

  /** How often the statement runs, if it stands outside any branch or loop that differs between samples. */
  ofStatement(statement: Statement): number {
    if (statement.kind === 'define') return this.of(statement.value);
    if (statement.kind === 'tuned') return UNIFORM;
    if ('condition' in statement) return this.of(statement.condition) === UNIFORM ? UNIFORM : SAMPLE;
    return statement.kind === 'output' ? SAMPLE : this.of(statement.variable);
  }
}

/** Puts each hand-tuned kernel whose conditions hold in place of its description, and drops the others. */
export function chooseTuned(
  block: readonly Statement[],
  shapes: Shapes,
  given: Map<Value | Variable, number>,
  isMasked = false,
): Statement[] {
  return block.flatMap((statement): Statement[] => {
    const inner = (statements: Statement[]): Statement[] =>
      chooseTuned(statements, shapes, given, isMasked || shapes.ofStatement(statement) !== UNIFORM);
    if (statement.kind === 'if')
      return [{ ...statement, body: inner(statement.body), otherwise: inner(statement.otherwise) }];
    if (statement.kind === 'loop') return [{ ...statement, body: inner(statement.body) }];
    if (statement.kind !== 'tuned') return [statement];
    const { grid, variable } = statement;
    const settings = [...statement.wholes, ...statement.settings];
    const isGrid = !(shapes.of(statement.x) & ROW) && !(shapes.of(statement.y) & COLUMN);
    if (
      isMasked ||
      variable.type !== 'f32' ||
      (grid && !isGrid) ||
      settings.some((setting) => shapes.of(setting))
    )
      return inner(statement.body);
    // The kernel reads arrays, so the positions are copied to some.
    const [x, y] = [statement.x, statement.y].map((position) => new Value('convert', 'f32', [position]));
    given
      .set(x, grid ? COLUMN : SAMPLE)
      .set(y, grid ? ROW : SAMPLE)
      .set(variable, SAMPLE);
    return [
      { kind: 'define', value: x },
      { kind: 'define', value: y },
      { ...statement, x, y, body: [] },
    ];
  });
}
