// EXR's DWA compression. Rules in each block say by name which channels are lossy. It gives whole channels in turn.
import { bytesIn, inflateUpTo, joinBytes, viewOf } from '../../bytes.ts';
import { HALVES } from '../half.ts';
import { unpackCosines } from './dct.ts';
import { bytesInBlock, damaged, HALF, nameAt, unreadable, type Block, type Channel } from './header.ts';
import { unpackHuffman } from './huffman.ts';
import { unpackRuns, unzip, whole } from './lossless.ts';

const [DEFLATED, LOSSY, RUNS] = [0, 1, 2];
const RULES = 88;

interface Treatment {
  scheme: number;
  /** 0 to 2 for red, green and blue; otherwise -1. */
  colour: number;
  layer: string;
}

function treatmentOf({ name, type }: Channel, rules: Uint8Array): Treatment {
  const layer = name.slice(0, name.lastIndexOf('.') + 1);
  const found = { scheme: DEFLATED, colour: -1, layer };
  for (let at = 0; at < rules.length;) {
    const [suffix, next] = nameAt(rules, at);
    const flags = rules[next];
    const own = name.slice(layer.length);
    if ((flags & 1 ? own.toLowerCase() : own) === suffix && rules[next + 1] === type)
      Object.assign(found, { scheme: (flags >> 2) & 3, colour: (flags >> 4) - 1 });
    at = next + 2;
  }
  return found;
}

/** The lossy channels in the order of their coefficients: each layer's red, green and blue together, then the rest. */
function lossyGroups(treatments: readonly Treatment[]): number[][] {
  const layers = [...new Set(treatments.map(({ layer }) => layer))].toSorted();
  const triples = layers
    .map((name) =>
      [0, 1, 2].map((wanted) =>
        treatments.findIndex(({ layer, colour }) => layer === name && colour === wanted),
      ),
    )
    .filter((triple) => !triple.includes(-1));
  const singles = treatments.flatMap(({ scheme }, index) =>
    scheme === LOSSY && !triples.flat().includes(index) ? [[index]] : [],
  );
  return [...triples, ...singles];
}

function wordsOf(bytes: Uint8Array): Uint16Array {
  return new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1);
}

export function unpackDwa(packed: Uint8Array, block: Block): Uint8Array {
  const { columns, rows, channels } = block;
  if (packed.length < RULES + 2) throw damaged('a block has no header');
  const view = viewOf(packed);
  const sizes = Array.from({ length: 11 }, (_, at) => Number(view.getBigUint64(8 * at, true)));
  const [
    version,
    plainSize,
    plainPacked,
    acPacked,
    dcPacked,
    runsPacked,
    runsSize,
    runsRaw,
    acCount,
    dcCount,
    acMethod,
  ] = sizes;
  if (version !== 2) throw unreadable(`has version ${version} of DWA compression`);
  if (
    Math.max(...sizes) >
    2 * bytesInBlock({ columns: columns + 8, rows: rows + 8, channels }) + packed.length
  )
    throw damaged('a block is larger than its pixels');
  let at = RULES + view.getUint16(RULES, true);
  const treatments = channels.map((channel) => treatmentOf(channel, packed.subarray(RULES + 2, at)));
  const section = (length: number, unpack: (bytes: Uint8Array) => Uint8Array): Uint8Array =>
    length > 0 ? unpack(packed.subarray(at, (at += length))) : new Uint8Array();
  let plain = section(plainPacked, (bytes) => inflateUpTo(bytes, plainSize));
  const ac = section(acPacked, (bytes) =>
    acMethod === 0 ? bytesIn(unpackHuffman(bytes, acCount)) : inflateUpTo(bytes, 2 * acCount),
  );
  const dc = section(dcPacked, (bytes) => unzip(bytes, 2 * dcCount));
  let runs = section(runsPacked, (bytes) => unpackRuns(inflateUpTo(bytes, runsSize), runsRaw));

  const planes = new Map<number, ArrayBufferView>();
  const stream = { ac: wordsOf(ac), dc: wordsOf(dc) };
  for (const group of lossyGroups(treatments)) {
    const halves = unpackCosines(
      stream,
      block,
      group.length,
      group.length === 1 && channels[group[0]].isLinear,
    );
    for (const [place, index] of group.entries())
      planes.set(
        index,
        channels[index].type === HALF
          ? halves[place]
          : Float32Array.from(halves[place], (half) => HALVES[half]),
      );
  }
  const count = columns * rows;
  const all = channels.map(({ size }, index) => {
    const lossy = planes.get(index);
    if (lossy) return lossy;
    const isRuns = treatments[index].scheme === RUNS;
    const bytes = whole((isRuns ? runs : plain).subarray(0, count * size), count * size);
    if (isRuns) runs = runs.subarray(bytes.length);
    else plain = plain.subarray(bytes.length);
    // Runs are of each sample's first bytes, then of its second, and so on.
    return isRuns ? bytes.map((_, byte) => bytes[(byte % size) * count + Math.floor(byte / size)]) : bytes;
  });
  return joinBytes(all);
}
