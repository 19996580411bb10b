import { readFileSync } from 'node:fs';
import { minVersion, satisfies } from 'semver';
import { expect, test } from 'vitest';

test('every dependency supports our oldest Node, so that npm does not warn', () => {
  const packages = Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);
  const oldest = minVersion(JSON.parse(readFileSync('package.json', 'utf8')).engines.node);
  expect(packages.length).toBeGreaterThan(100);
  expect(
    packages.filter(([, { engines }]) => !satisfies(oldest, engines?.node ?? '*')).map(([name]) => name),
  ).toEqual([]);
});
