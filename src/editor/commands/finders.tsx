// The three searches: for a node to add, for a wire to make, and for a command.
import type { ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { mainInputs, wirePorts } from '../../graph/definition.ts';
import { isPort, own } from '../../graph/document.ts';
import { downstreamOf, portsFor } from '../../graph/wiring.ts';
import { useCanvas } from '../canvas/use-canvas.ts';
import { keysLabel } from '../controls/keys.ts';
import { addFromPalette, usePaletteItems } from '../palette/items.ts';
import { addAndWire, wire } from '../state/actions.ts';
import { currentGraph, signaturesIn } from '../state/document.ts';
import { select, shownNodes, useSession, type AddRequest } from '../state/session.ts';
import { COMMANDS, isAvailable } from './commands.ts';
import { Finder, type Choice } from './Finder.tsx';

/** Frames and library entries are offered only where no wire is waiting. */
export function AddFinder(): ReactElement {
  const canvas = useCanvas();
  const { corner, wire: loose, port } = useSession((session) => session.adding) as AddRequest;
  const items = usePaletteItems().filter(({ key }) => {
    const signature = registry.newestOf(key);
    return (
      !loose ||
      (signature &&
        portsFor(signature, loose.type, isPort(key))[loose.from === 'output' ? 'input' : 'output'])
    );
  });
  const choices = items.map((item) => ({
    ...item,
    hint: item.section,
    run() {
      const place = corner ?? canvas.spot();
      if (loose) addAndWire(item.key, place, loose);
      else addFromPalette(item.key, place);
    },
  }));
  return (
    <Finder
      title={port ? `Add a node for ${port}` : 'Add a node'}
      choices={choices}
      empty="No node matches. Try another word, such as “noise” or “blur”."
    />
  );
}

/** Every wire that the selected node could take, as "input ← source". */
export function WireFinder(): ReactElement {
  const [nodes, signatureOf, id] = [
    shownNodes(),
    signaturesIn(currentGraph()),
    useSession(({ selection }) => selection.at(-1) ?? ''),
  ];
  const [signature, later] = [own(nodes, id) && signatureOf(nodes[id]), downstreamOf(nodes, id)];
  const inputs = Object.entries(signature ? { ...mainInputs(signature), ...wirePorts(signature) } : {});
  const choices = inputs.flatMap(([input, takes]) =>
    Object.entries(nodes).flatMap(([source, node]) =>
      Object.entries(later.has(source) ? {} : (signatureOf(node)?.outputs ?? {})).flatMap(
        ([output, gives], index): Choice[] => {
          if (gives.type !== takes.type && !isPort(nodes[id].type)) return [];
          const label = `${takes.label} ← ${node.label ?? source}${index > 0 ? `: ${gives.label}` : ''}`;
          const run = (): void => wire({ node: source, port: output }, { node: id, port: input });
          return [
            {
              key: `${input}.${source}.${output}`,
              label,
              hint: signatureOf(node)?.label,
              help: takes.help,
              keywords: [source, node.type],
              run,
            },
          ];
        },
      ),
    ),
  );
  return (
    <Finder
      title="Wire an input"
      choices={choices}
      empty="Nothing here can be wired to this node. Add a node first."
    />
  );
}

export function CommandFinder(): ReactElement {
  const canvas = useCanvas();
  const commands = COMMANDS.map((command): Choice => ({
    key: command.label,
    label: command.label,
    hint: command.keys && keysLabel(command.keys[0]),
    disabled: !isAvailable(command),
    run: () => command.run(canvas),
  }));
  const nodes = Object.entries(shownNodes()).map(([id, node]): Choice => ({
    key: `.${id}`,
    label: `Go to ${node.label ?? id}`,
    keywords: [id, node.type],
    run() {
      select([id]);
      canvas.reveal(id);
    },
  }));
  return (
    <Finder
      title="Run a command, or go to a node"
      choices={[...commands, ...nodes]}
      empty="No command matches."
    />
  );
}
