// Each node of the built registry, at its newest version, at work, for its picture and its benchmark.
import { execFileSync } from 'node:child_process';

export function listNodes() {
  return JSON.parse(
    execFileSync(process.execPath, ['dist/node/cli.js', 'nodes', '--json', '--newest'], { encoding: 'utf8' }),
  );
}

/** The node as `subject`. Its first field is `land`, any other is `other`, and a tile map is caves. */
export function nodesAround({ type, version, inputs, params }, land, values, other = land) {
  const isMain = ({ name, required }) =>
    required ||
    params.some((param) => param.name === name && param.wire === 'operand' && param.kind === 'number');
  const wires = inputs
    .filter(isMain)
    .map((port, index) => [port.name, port.type === 'tiles' ? 'caves' : index === 0 ? 'land' : 'other']);
  return {
    land,
    other,
    caves: { type: 'dungeon.cave', params: { grid: 48, rock: 0.54 } },
    subject: { type, version, params: values, inputs: Object.fromEntries(wires) },
  };
}
