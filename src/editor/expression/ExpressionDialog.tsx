import './expression.css';
import { useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { parseExpressions, titleOf, type Expression } from '../../evolve/expression/parse.ts';
import { PRIMITIVES } from '../../evolve/expression/primitives.ts';
import { printExpression } from '../../evolve/expression/print.ts';
import { DEFAULT_GRID, GRID, programmeGraph } from '../../evolve/expression/to-graph.ts';
import { messageOf } from '../../graph/errors.ts';
import { breedProgramme } from '../breeder/entry.tsx';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { shortcut } from '../controls/keys.ts';
import { Modal } from '../controls/Modal.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { currentGraph } from '../state/document.ts';
import { closeDialog, useSession } from '../state/session.ts';
import { insertExpression } from '../state/terrains.ts';
import { PAPER_PROGRAMMES } from '../storage/examples.ts';
import { TerrainTile } from '../viewport/TerrainTile.tsx';

function read(text: string): { found: Expression[]; problem?: string } {
  try {
    return { found: text.trim() ? parseExpressions(text) : [] };
  } catch (error) {
    return { found: [], problem: messageOf(error) };
  }
}

function Words(): ReactElement {
  return (
    <p className="help words">
      {PRIMITIVES.filter(({ name }) => name !== 'constant').map(({ name, ports, constant, definition }) => (
        <code key={name} title={definition.help}>
          {name}
          {(constant ?? ports[0]) && `(${constant?.param ?? ports.join(', ')})`}
        </code>
      ))}
    </p>
  );
}

export function ExpressionDialog(): ReactElement {
  const text = useSession((session) => session.expression);
  const { found, problem } = useMemo(() => read(text), [text]);
  const [index, setIndex] = useState(0);
  const [ownGrid, setGrid] = useState<number>();
  const { freeSpot } = usePlacement();

  const picked: Expression | undefined = found[index] ?? found[0];
  const grid = ownGrid ?? picked?.grid ?? DEFAULT_GRID;
  const { world } = currentGraph();
  const add = (): unknown => picked && insertExpression({ ...picked, grid }, freeSpot()) && closeDialog();
  const onKeyDown = (event: KeyboardEvent): unknown =>
    event.key === 'Enter' && (event.ctrlKey || event.metaKey) && add();

  return (
    <Modal
      className="expression"
      title="Add an expression"
      description="As calls, in prefix form or as plain arithmetic. It becomes one subgraph node."
    >
      <div className="expression-columns">
        <div>
          <textarea
            aria-label="Expression"
            aria-invalid={problem !== undefined}
            placeholder="plus(fftGen(2), gauss(0.75))"
            spellCheck={false}
            value={text}
            onChange={(event) => useSession.setState({ expression: event.target.value })}
            onKeyDown={onKeyDown}
          />
          {problem ? (
            <pre className="problem" role="alert">
              {problem}
            </pre>
          ) : (
            <Words />
          )}
        </div>
        <div>
          <div className="expression-preview">
            {picked ? (
              <TerrainTile
                source={{
                  key: JSON.stringify([printExpression(picked.tree), grid, world]),
                  graph: () => ({ ...programmeGraph(picked.tree, grid), world }),
                }}
              />
            ) : (
              <p className="terrain-tile help">
                {problem ? 'Mend the mistake to see the terrain.' : 'Type an expression to see its terrain.'}
              </p>
            )}
          </div>
          <ParamField param={GRID} value={grid} onChange={(value) => setGrid(Number(value))} />
          {found.length > 1 && (
            <label className="param param-row">
              <span>{`Which of ${found.length}`}</span>
              <select
                value={found.indexOf(picked)}
                onChange={(event) => setIndex(Number(event.target.value))}
              >
                {found.map((expression, at) => (
                  <option key={at} value={at}>
                    {titleOf(expression)}
                  </option>
                ))}
              </select>
            </label>
          )}
        </div>
      </div>
      <footer>
        <Button
          className="leading"
          disabled={text.includes(PAPER_PROGRAMMES)}
          onClick={() =>
            useSession.setState({ expression: `${text.trim() && `${text}\n`}${PAPER_PROGRAMMES}` })
          }
        >
          Try six published programmes
        </Button>
        <Button
          className="outlined"
          disabled={!picked}
          onClick={() => picked && breedProgramme(picked.tree, grid)}
        >
          Breed it
        </Button>
        <Button primary disabled={!picked} title={shortcut('Enter')} onClick={add}>
          Add to graph
        </Button>
      </footer>
    </Modal>
  );
}
