// The peak memory of the command, for 16 x 16 tiles of 1025 of an eroded terrain.
import { join } from 'node:path';
import { report } from './measure.js';
import { inTemporaryFolder, measureRender } from './processes.js';

for (const tiles of [2, 16]) {
  const { seconds, megabytes } = await inTemporaryFolder((folder) =>
    measureRender('graphs/alpine.json', '-o', join(folder, 'alpine.r16'), '--tiles', String(tiles)),
  );
  report(`${tiles} x ${tiles} tiles of 1025`, `${seconds.toFixed(0)} s; peak memory`, megabytes, 'MB', {
    atMost: 1024,
  });
}
