// Reads and writes heightmap files, away from the page and from the previews.
import { expose, transfer } from 'comlink';
import { encode, type Payload } from '../../export/encode.ts';
import type { Encoded, EncodeOptions } from '../../export/options.ts';
import { graphInPng } from '../../formats/png.ts';
import { readHeightmap } from './read-heightmap.ts';

const service = {
  read: readHeightmap,

  async graphIn(file: File): Promise<Uint8Array | undefined> {
    return graphInPng(new Uint8Array(await file.arrayBuffer()))?.slice();
  },

  async encode(payload: Payload, options: EncodeOptions): Promise<Encoded> {
    const encoded = await encode(payload, options);
    return transfer(encoded, [encoded.bytes.buffer]);
  },
};

export type FileService = typeof service;

expose(service);
