import { level, type NumberParam } from '../../src/graph/params.ts';

export function zoneLine(label: string, value: number, above: string): NumberParam & { wire?: never } {
  return level(label, value, `The height above which ${above}.`);
}
