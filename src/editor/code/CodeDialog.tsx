import './code.css';
import { Copy, Download } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type ReactElement } from 'react';
import { compileToCode } from '../../compile/compile.ts';
import { BAKE_SIZES, DEFAULT_BAKE_SIZE, type CompiledCode } from '../../compile/options.ts';
import { TARGETS, type TargetName } from '../../compile/targets.ts';
import { mapValues } from '../../graph/document.ts';
import { choice, gridParam } from '../../graph/params.ts';
import { engine } from '../../workers/engine.ts';
import { Button } from '../controls/Button.tsx';
import { Check } from '../controls/Check.tsx';
import { Modal } from '../controls/Modal.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { useWork } from '../controls/work.ts';
import { currentGraph } from '../state/document.ts';
import { closeDialog } from '../state/session.ts';
import { copyText } from '../state/subgraphs.ts';
import { choicesFor, codeOutputs } from './choices.ts';
import { CodePreview } from './CodePreview.tsx';
import { codeFileName, saveCode } from './save-code.ts';
import { toggled, Variables } from './Variables.tsx';

interface Settings {
  target: TargetName;
  outputs: string[];
  variables: string[];
  bakeSize: number;
}

const LANGUAGE = choice<TargetName>({
  label: 'Language',
  help: 'A shader runs on the graphics card. C#, C and JavaScript run on the processor.',
  default: 'glsl',
  options: mapValues(TARGETS, ({ label }) => label),
});
const BAKE_SIZE = {
  ...gridParam(
    DEFAULT_BAKE_SIZE,
    'Samples a side at which filters are baked. Raising it keeps finer detail, in a larger file.',
    BAKE_SIZES,
  ),
  label: 'Bake size',
};
/** Milliseconds, so that dragging a slider does not start a bake at each step. */
const DELAY = 150;

/** The last choices, for the next time. */
let remembered: Settings = {
  target: LANGUAGE.default,
  outputs: [],
  variables: ['seed'],
  bakeSize: BAKE_SIZE.default,
};

export function CodeDialog(): ReactElement {
  const [graph] = useState(currentGraph);
  const [offered] = useState(() => codeOutputs(graph));
  const [settings, setSettings] = useState((): Settings => {
    const all = offered.map(({ item }) => item);
    const outputs = remembered.outputs.filter((output) => all.includes(output));
    return { ...remembered, outputs: outputs.length > 0 ? outputs : all };
  });
  const [result, setResult] = useState<{ settings: Settings; compiled?: CompiledCode }>();
  const { progress, problem, start, stop } = useWork();
  const { target, outputs } = settings;
  const { nodes, hasFilter } = useMemo(() => choicesFor(graph, outputs), [graph, outputs]);
  const change = (changes: Partial<Settings>): void => {
    stop();
    setSettings((remembered = { ...settings, ...changes }));
  };

  const write = (): void => {
    // Choices that are out of sight must not count.
    const shown = new Set(['seed', ...nodes.flatMap(({ params }) => params.map(({ variable }) => variable))]);
    const variables = [...shown].filter((variable) => settings.variables.includes(variable));
    setResult({ settings });
    start(async (control) => {
      const compiled = await compileToCode(engine, graph, {
        ...settings,
        variables,
        tablesFile: `${codeFileName(settings.target)}.bin`,
        ...control,
      });
      if (!control.signal.aborted) setResult({ settings, compiled });
    });
  };
  const writeLatest = useEffectEvent(write);
  useEffect(() => {
    if (settings.outputs.length === 0) return undefined;
    const timer = setTimeout(writeLatest, DELAY);
    return () => clearTimeout(timer);
  }, [settings]);

  const hasStarted = result?.settings === settings;
  const compiled = hasStarted ? result.compiled : undefined;
  const state = (): ReactElement => {
    if (offered.length === 0)
      return <p>There is nothing to export yet. Add an Output node, and wire your terrain to it.</p>;
    if (outputs.length === 0) return <p>Choose at least one output.</p>;
    if (!hasStarted || progress !== undefined)
      return (
        <>
          <p>Baking, and writing the code…</p>
          <progress value={progress ?? 0} aria-label="Writing the code" />
          <Button className="outlined" disabled={!hasStarted} onClick={stop}>
            Stop
          </Button>
        </>
      );
    return (
      <>
        <p className={problem && 'problem'} role="alert">
          {problem ? `No code was written. ${problem}` : 'Stopped.'}
        </p>
        <Button className="outlined" onClick={write}>
          Try again
        </Button>
      </>
    );
  };

  return (
    <Modal
      title="Export as code"
      className="code"
      description="Functions that give this terrain at any position, in your game. Simulations and filters are baked into tables."
    >
      <div className="code-columns">
        <div>
          <div>
            <ParamField
              param={LANGUAGE}
              value={target}
              onChange={(to) => change({ target: to as TargetName })}
            />
            {hasFilter && (
              <ParamField
                param={BAKE_SIZE}
                value={settings.bakeSize}
                onChange={(size) => change({ bakeSize: Number(size) })}
              />
            )}
          </div>
          {offered.length > 1 && (
            <>
              <h3>Outputs</h3>
              <div className="code-outputs">
                {offered.map(({ item, label }) => (
                  <Check
                    key={item}
                    checked={outputs.includes(item)}
                    onChange={(wanted) => change({ outputs: toggled(outputs, item, wanted) })}
                  >
                    {label}
                  </Check>
                ))}
              </div>
            </>
          )}
          <h3>Variable at run time</h3>
          <Variables
            nodes={nodes}
            variables={settings.variables}
            onChange={(variables) => change({ variables })}
          />
        </div>
        <div>
          {compiled ? (
            <CodePreview name={codeFileName(target)} compiled={compiled} />
          ) : (
            <div className="code-state">{state()}</div>
          )}
        </div>
      </div>
      <footer>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button
          icon={Copy}
          className="outlined"
          disabled={!compiled}
          onClick={() => compiled && copyText(() => compiled.code, 'code')}
        >
          Copy
        </Button>
        <Button
          icon={Download}
          primary
          disabled={!compiled}
          onClick={() => compiled && saveCode(target, compiled)}
        >
          {compiled?.files.length ? 'Download as a zip' : 'Download'}
        </Button>
      </footer>
    </Modal>
  );
}
