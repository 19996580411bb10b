// Programs and files from outside the project. A test that needs one is skipped where it is absent.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

export const HEIGHTMAPS = '../shared/heightmaps';
export const hasHeightmaps = existsSync(HEIGHTMAPS);
export const hasGdal = spawnSync('gdalinfo', ['--version']).status === 0;
export const hasParallel = /GNU/.test(
  spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '',
);

export function gdal(program, ...args) {
  return execFileSync(program, args, {
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, GDAL_PAM_ENABLED: 'NO' },
  });
}

/** A file's first band as GDAL reads it. */
export function readWithGdal(path) {
  gdal('gdal_translate', '-q', '-of', 'ENVI', '-ot', 'Float32', '-b', '1', path, `${path}.bin`);
  return floatsIn(readFileSync(`${path}.bin`));
}

export function floatsIn(bytes) {
  return new Float32Array(new Uint8Array(bytes).buffer);
}
