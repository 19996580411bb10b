// A graph in the fragment of an address: "graph=1.CHECKSUM.DATA". The data is its JSON as a zlib stream in base64url, and
// the checksum is the CRC-32 of that stream, in hexadecimal.
import { zlibSync } from 'fflate';
import type { Graph } from '../graph/document.ts';
import { TerraloomError } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import type { Registry } from '../graph/registry.ts';
import { writeGraph } from '../graph/write.ts';
import { crcOf, inflateUpTo, joinBytes } from './bytes.ts';
import { fromBase64, toBase64 } from './packing.ts';

export const LINK_START = '#graph=';

/** Characters: what mail and chat programs leave whole, and what is well within Firefox's limit of a million. */
export const SAFE_LINK = 8000;
export const LONGEST_LINK = 500_000;

export function fragmentOf(graph: Graph, registry: Registry): string {
  const packed = zlibSync(joinBytes([JSON.stringify(JSON.parse(writeGraph(graph, registry)))]), { level: 9 });
  return `${LINK_START}1.${crcOf(packed).toString(16)}.${toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** The bytes of the graph file. A sentence's full stop or bracket after the link, or a line break in it, does no harm. */
export function graphInFragment(fragment: string): Uint8Array {
  const [, version, checksum, data = ''] =
    /^#graph=(\d+)\.([\da-f]+)\.([\w-]*)/.exec(fragment.replaceAll(/%20|%0[ad]|\s/gi, '')) ?? [];
  if (Number(version) > 1)
    throw new TerraloomError('The link is from a newer Terraloom. Update Terraloom to open it.');
  const packed =
    data.length % 4 === 1 ? undefined : fromBase64(data.replaceAll('-', '+').replaceAll('_', '/'));
  if (!packed || crcOf(packed).toString(16) !== checksum)
    throw new TerraloomError('The link is damaged or cut off. Ask for it again, or for the graph as a file.');
  return inflateUpTo(packed, LIMITS.fileBytes + 1);
}
