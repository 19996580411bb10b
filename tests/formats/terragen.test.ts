import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasGdal } from '../support/tools.ts';
import { damaged, expectSound, figuresOf, folderWith, read, sample } from './readers.ts';

describe('Terragen', () => {
  const chunk = (name, values) => Buffer.concat([Buffer.from(name), Buffer.from(values.buffer)]);
  const OBLONG = Buffer.concat([
    Buffer.from('TERRAGENTERRAIN '),
    chunk('SIZE', Int16Array.of(1, 0)),
    chunk('XPTS', Int16Array.of(3, 0)),
    chunk('YPTS', Int16Array.of(2, 0)),
    chunk('SCAL', Float32Array.of(2, 2, 2)),
    chunk('CRAD', Float32Array.of(6370)),
    chunk('CRVM', Uint32Array.of(0)),
    chunk('ALTW', Int16Array.of(1024, 100, -32768, 0, 64, 128, 192, 32704)),
    Buffer.from('EOF '),
  ]);

  test('with the default scale', async () => {
    const map = await read(sample('terragen.ter'), 'a.ter');
    expect([figuresOf(map), map.cellSize]).toEqual([
      [33, 33, 200.008, 899.995, 497.817, 0],
      [30, 30],
    ]);
  });

  test('an oblong with every chunk, and the south row first', async () => {
    const { data, cellSize } = await read(OBLONG, 'a.ter');
    expect([[...data], cellSize]).toEqual([
      [204, 206, 1222, -824, 200, 202],
      [2, 2],
    ]);
  });

  test.runIf(hasGdal)('has the heights that GDAL reads @slow', async () => {
    const folder = folderWith({ 'a.ter': sample('terragen.ter') });
    folder.translate('a.ter', 'b.tif', '-unscale -ot Float32');
    expect([...(await folder.read('a.ter')).data]).toEqual(
      [...folder.byGdal('b.tif').data].map((metres) => expect.closeTo(metres, 3)),
    );
  });

  test('is refused when cut off or too large', async () => {
    await expect(read(OBLONG.subarray(0, -6), 'a.ter')).rejects.toThrow('cut off');
    await expect(read(Buffer.from(OBLONG).fill(255, 28, 30), 'a.ter')).rejects.toThrow(
      '65535 x 2, over the limit',
    );
  });

  test('is fuzzed', () =>
    fc.assert(fc.asyncProperty(damaged(OBLONG), (bytes) => expectSound(read(bytes, 'a.ter')))));
});
