import { SquareArrowOutUpRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { INPUT, own, type Graph } from '../../graph/document.ts';
import { setParam, subgraphAt } from '../../graph/edits.ts';
import { conceal, expose, exposedAs, governing } from '../../graph/expose.ts';
import type { Param, ParamValue } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { edit, shapesIn, useDocument } from '../state/document.ts';
import { currentScope, useSession } from '../state/session.ts';

/** Where a subgraph exposes the parameter, this shows and sets the value on the node outside, which is the one that counts. */
export function NodeParam({
  id,
  name,
  param,
}: {
  id: string;
  name: string;
  param: Param;
}): ReactElement | null {
  const graph = useDocument(({ present }) => present.graph);
  const trail = useSession((session) => session.trail);
  const scope = currentScope();
  const subgraph = subgraphAt(graph, scope);
  const source = governing(graph, trail, id, name);
  const value =
    own(source.node.params, source.param) ?? shapesIn(graph)(source.node)?.params[source.param].default;
  const exposed = subgraph && exposedAs(subgraph, id, name) !== undefined;

  const onChange = (next: ParamValue, gesture?: object): void => {
    const recipe = (draft: Graph): void => {
      const target = governing(draft, trail, id, name);
      setParam(target.node, target.param, next);
    };
    edit(recipe, { gesture });
  };
  return (
    <ParamField param={param} value={value} onChange={onChange}>
      {scope !== undefined && subgraph?.nodes[id].type !== INPUT && (
        <Button
          icon={SquareArrowOutUpRight}
          label={`Show ${param.label} on the subgraph's node`}
          aria-pressed={exposed}
          onClick={() =>
            edit((draft) =>
              exposed
                ? conceal(draft, scope, `${id}.${name}`, value, registry)
                : expose(draft, scope, id, name, value),
            )
          }
        />
      )}
    </ParamField>
  );
}
