// An OpenEXR file's header, and where its chunks of pixels are ("OpenEXR File Layout").
import { TerraloomError } from '../../../graph/errors.ts';
import { latin1, viewOf } from '../../bytes.ts';
import { checkRasterSize, cutOff } from '../elevation.ts';

export const [UINT, HALF, FLOAT] = [0, 1, 2];

export interface Channel {
  name: string;
  type: number;
  /** Bytes a sample. */
  size: number;
  /** Whether lossy compressions take its values as they are, and not as light. */
  isLinear: boolean;
}

export interface Header {
  width: number;
  height: number;
  /** The y of the first row. */
  top: number;
  channels: Channel[];
  compression: number;
  tile?: [width: number, height: number];
  /** 0 for a file that is not made of parts. */
  parts: number;
  /** Where the table of the chunks' offsets starts. */
  table: number;
}

/** A rectangle of pixels, in every channel. */
export interface Block {
  columns: number;
  rows: number;
  channels: readonly Channel[];
}

const [TILED, DEEP, MULTI_PART] = [2, 8, 16];
const MOST_CHANNELS = 1024;

export function damaged(cause: string): TerraloomError {
  return new TerraloomError(`The EXR file is damaged: ${cause}.`);
}

export function unreadable(what: string): TerraloomError {
  return new TerraloomError(
    `This EXR ${what}, which Terraloom does not read. Save it again with ZIP compression, as grey or RGB.`,
  );
}

export function bytesInBlock({ columns, rows, channels }: Block): number {
  return channels.reduce((sum, { size }) => sum + columns * rows * size, 0);
}

/** A name, and the place after the zero that ends it. */
export function nameAt(bytes: Uint8Array, at: number): [name: string, next: number] {
  const end = bytes.indexOf(0, at);
  if (end < 0) throw cutOff('EXR');
  return [latin1(bytes, at, Math.min(end, at + 255)), end + 1];
}

function attributesAt(bytes: Uint8Array, start: number): [Map<string, Uint8Array>, next: number] {
  const attributes = new Map<string, Uint8Array>();
  let at = start;
  while (bytes[at] !== 0) {
    const [name, typeAt] = nameAt(bytes, at);
    const valueAt = nameAt(bytes, typeAt)[1] + 4;
    at = valueAt > bytes.length ? Infinity : valueAt + viewOf(bytes).getUint32(valueAt - 4, true);
    if (at >= bytes.length) throw cutOff('EXR');
    attributes.set(name, bytes.subarray(valueAt, at));
  }
  return [attributes, at + 1];
}

function channelsOf(list: Uint8Array): Channel[] {
  const channels: Channel[] = [];
  for (let at = 0; list[at] > 0;) {
    const [name, next] = nameAt(list, at);
    at = next + 16;
    if (at > list.length || list[next] > FLOAT) throw damaged('its list of channels makes no sense');
    if (list[next + 8] !== 1 || list[next + 12] !== 1) throw unreadable('has subsampled channels');
    const channel = {
      name,
      type: list[next],
      size: list[next] === HALF ? 2 : 4,
      isLinear: list[next + 4] > 0,
    };
    if (channels.push(channel) > MOST_CHANNELS) throw unreadable(`has over ${MOST_CHANNELS} channels`);
  }
  if (channels.length === 0) throw damaged('it has no channels');
  return channels;
}

/** Of the first part. */
export function headerOf(bytes: Uint8Array): Header {
  const flags = bytes[5];
  let [attributes, table] = attributesAt(bytes, 8);
  let parts = 1;
  if (flags & MULTI_PART) for (; bytes[table++] !== 0; parts++) table = attributesAt(bytes, table - 1)[1];
  const needed = (name: string, length: number): Uint8Array => {
    const value = attributes.get(name);
    if (!value || value.length < length) throw damaged(`it has no ${name}`);
    return value;
  };
  const numbers = (name: string, count: number): number[] =>
    Array.from({ length: count }, (_, at) => viewOf(needed(name, 4 * count)).getInt32(4 * at, true));
  const type = latin1(attributes.get('type') ?? new Uint8Array(), 0, 4);
  if (parts === 1 ? flags & DEEP : type === 'deep') throw unreadable('has deep pixels');
  const [left, top, right, bottom] = numbers('dataWindow', 4);
  const [width, height] = [right - left + 1, bottom - top + 1];
  checkRasterSize(width, height);
  const tile = flags & TILED || type === 'tile' ? (numbers('tiles', 2) as [number, number]) : undefined;
  if (tile?.some((side) => side < 1)) throw damaged('its tiles have no size');
  const [channels, [compression]] = [channelsOf(needed('channels', 1)), needed('compression', 1)];
  return { width, height, top, channels, compression, tile, parts: flags & MULTI_PART ? parts : 0, table };
}

export interface Chunk extends Block {
  left: number;
  top: number;
  packed: Uint8Array;
}

/** Those of the full-size image. The table lists them from the top, whatever their order in the file. */
export function chunksOf(bytes: Uint8Array, header: Header, blockRows: number): Chunk[] {
  const { width, height, channels, tile, table, parts } = header;
  const [view, [across, down]] = [viewOf(bytes), tile ?? [width, blockRows]];
  const inRow = Math.ceil(width / across);
  const count = inRow * Math.ceil(height / down);
  if (table + 8 * count > bytes.length) throw cutOff('EXR');
  return Array.from({ length: count }, (_, index) => {
    const start = Number(view.getBigUint64(table + 8 * index, true)) + (parts > 0 ? 4 : 0);
    const first = start + (tile ? 20 : 8);
    const end = start < table || first > bytes.length ? Infinity : first + view.getUint32(first - 4, true);
    if (end > bytes.length) throw cutOff('EXR');
    const [left, top] = [(index % inRow) * across, Math.floor(index / inRow) * down];
    if (view.getInt32(start, true) !== (tile ? index % inRow : header.top + top))
      throw damaged('a block of pixels is out of place');
    const [columns, rows] = [Math.min(across, width - left), Math.min(down, height - top)];
    return { left, top, columns, rows, channels, packed: bytes.subarray(first, end) };
  });
}
