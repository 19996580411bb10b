import { Handle, Position, useUpdateNodeInternals } from '@xyflow/react';
import { useEffect, useRef, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { wirePorts, type Signature } from '../../graph/definition.ts';
import { own, splitReference, type GraphNode, type Nodes } from '../../graph/document.ts';
import { wiringOf } from '../../graph/params.ts';
import { useShown } from '../state/session.ts';
import { handleId } from './flow-view.ts';

interface Pin {
  name: string;
  label: string;
  type: string;
  help?: string;
  /** Labelled only while the node is pointed at. */
  quiet?: boolean;
  wired?: boolean;
}

/** An unknown node has the ports that its wires use. */
function usedOutputs(nodes: Nodes, id: string): string[] {
  const wires = Object.values(nodes).flatMap((node) => Object.values(node.inputs ?? {}).map(splitReference));
  return [...new Set(wires.filter(([source]) => source === id).map(([, port]) => port ?? ''))];
}

function unknownPins(names: string[]): Pin[] {
  return names.map((name) => ({ name, label: name, type: 'unknown', wired: true }));
}

function inputPins(node: GraphNode, signature: Signature): Pin[] {
  const ports = Object.entries(wirePorts(signature));
  return ports.map(([name, port]) => {
    const param = own(signature.params, name);
    const wired = own(node.inputs, name) !== undefined;
    return {
      ...port,
      name,
      wired,
      quiet: param ? !wired && (wiringOf(param) === 'optional' || ports.length > 5) : ports.length === 1,
    };
  });
}

function Side({ pins, side }: { pins: Pin[]; side: 'source' | 'target' }): ReactElement {
  return (
    <div className={`ports ${side}`}>
      {pins.map(({ name, label, type, help, quiet, wired }) => (
        <div key={name} className={`port type-${type} ${quiet ? 'quiet' : ''} ${wired ? 'wired' : ''}`}>
          <Handle
            id={handleId(name)}
            type={side}
            position={side === 'source' ? Position.Right : Position.Left}
            title={`${label} (${type}). ${help ?? ''}`}
          />
          {label && <span>{label}</span>}
        </div>
      ))}
    </div>
  );
}

export function Ports({
  id,
  node,
  signature,
}: {
  id: string;
  node: GraphNode;
  signature: Signature | undefined;
}): ReactElement {
  const used = useShown(useShallow((nodes: Nodes) => (signature ? [] : usedOutputs(nodes, id))));
  const inputs = signature ? inputPins(node, signature) : unknownPins(Object.keys(node.inputs ?? {}));
  const outputs = signature
    ? Object.entries(signature.outputs).map(([name, port], _index, all) => ({
        ...port,
        name,
        wired: true,
        quiet: all.length === 1,
      }))
    : unknownPins(used);

  const measure = useUpdateNodeInternals();
  const names = JSON.stringify([inputs, outputs].map((pins) => pins.map((pin) => pin.name))) + node.collapsed;
  const measured = useRef(names);
  useEffect(() => {
    if (measured.current !== names) measure(id);
    measured.current = names;
  }, [id, names, measure]);

  return (
    <>
      <Side pins={inputs} side="target" />
      <Side pins={outputs} side="source" />
    </>
  );
}
