// Finds a Chrome or Chromium for the browser tests and the editor's benchmark, and installs one if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const SETTINGS = ['TERRALOOM_CHROME', 'CHROME_PATH', 'CHROME_BIN'];
const NAMES = [
  // It opens a profile in little more than half the time, having no window to draw.
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

/** WebGL in software where there is no graphics card. */
export const BROWSER_FLAGS = ['--enable-unsafe-swiftshader', '--disable-quic'];

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function run(command, ...rest) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, rest, { stdio: 'inherit', env }).status === 0;
}

function installed() {
  return onPath(NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

function install() {
  console.error('No Chrome or Chromium was found, so one is being installed.');
  if (process.getuid?.() === 0 && onPath(['apt-get'])) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium');
  }
  if (!installed()) run(process.execPath, PLAYWRIGHT, 'install', 'chromium');
  return installed();
}

export function findBrowser() {
  const setting = SETTINGS.find((name) => process.env[name]);
  if (setting) {
    const path = existsSync(process.env[setting]) ? process.env[setting] : onPath([process.env[setting]]);
    if (!path) throw new Error(`${setting} is set to ${process.env[setting]}, which does not exist.`);
    return path;
  }
  const path = installed() ?? install();
  if (!path)
    throw new Error(`No browser could be installed. Install Chrome, and set ${SETTINGS[0]} to its path.`);
  return path;
}
