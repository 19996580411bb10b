import { CircleArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import type { Graph } from '../../graph/document.ts';
import { nodesAt } from '../../graph/edits.ts';
import { changesSince } from '../../graph/upgrade.ts';
import { Button } from '../controls/Button.tsx';
import { useShown } from '../state/session.ts';
import { countNodes, outdatedAmong, updateNodes } from '../state/updates.ts';

/** A line for each version that the nodes have missed. */
function changesFor(graph: Graph, ids: readonly string[] | undefined): string {
  const lines = outdatedAmong(graph, ids).flatMap(({ scope, id }) => {
    const node = nodesAt(graph, scope)[id];
    return changesSince(node, registry).map(
      ({ version, changes }) => `${registry.newestOf(node.type)?.label} ${version}: ${changes}`,
    );
  });
  return [...new Set(lines)].join('\n');
}

/** Says what the newer versions of these nodes change, or with no ids those of the whole graph's. */
export function UpdateOffer({ ids }: { ids?: readonly string[] }): ReactElement | null {
  const count = useShown((_nodes, graph) => outdatedAmong(graph, ids).length);
  const all = useShown((_nodes, graph) => outdatedAmong(graph).length);
  const lines = useShown((_nodes, graph) => changesFor(graph, ids)).split('\n');
  if (count === 0) return null;
  return (
    <section className="update-offer" aria-label="Newer versions">
      <h3>
        <CircleArrowUp size={14} aria-hidden />
        {count > 1
          ? `${count} nodes have a newer version`
          : ids
            ? 'A newer version exists'
            : '1 node has a newer version'}
      </h3>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
      <p className="help">The terrain stays as it is until you update.</p>
      <div className="button-row">
        {ids && (
          <Button className="outlined" onClick={() => updateNodes(ids)}>
            {count > 1 ? `Update ${countNodes(count)}` : 'Update'}
          </Button>
        )}
        {(!ids || all > count) && (
          <Button
            className="outlined"
            title={`${countNodes(all)} in the whole graph`}
            onClick={() => updateNodes()}
          >
            Update all
          </Button>
        )}
      </div>
    </section>
  );
}
