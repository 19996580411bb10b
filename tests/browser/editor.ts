// Drives the built editor as a user does.
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { serve } from '../support/command.ts';

/** These dialogs cannot be driven, so files go by the ways that other browsers have. */
function withoutPickers() {
  for (const name of ['showOpenFilePicker', 'showSaveFilePicker']) delete globalThis[name];
}

export function withoutWebgl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

export class Editor {
  static async inNewProfile(browser, url) {
    const context = await browser.newContext();
    await context.addInitScript(withoutPickers);
    await context.addInitScript(withoutWebgl);
    const editor = new Editor(await context.newPage());
    await editor.page.goto(url);
    await editor.settled();
    return editor;
  }

  constructor(page) {
    this.page = page;
  }

  node(id) {
    return this.page.locator(`.react-flow__node[data-id="${id}"]`);
  }

  port(id, name) {
    return this.node(id).locator(`[data-handleid=":${name}"]`).first();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  get alert() {
    return this.page.getByRole('alert').last();
  }

  async settled() {
    await expect(this.page.locator('.react-flow__node').first()).toBeVisible();
    await expect(this.page.locator('.thumbnail[aria-busy=true]')).toHaveCount(0);
  }

  /** The pixels of a node's preview. */
  async preview(id) {
    await this.settled();
    return this.node(id)
      .locator('img')
      .evaluate(async (image) => {
        await image.decode();
        const canvas = Object.assign(document.createElement('canvas'), { width: 129, height: 129 });
        canvas.getContext('2d').drawImage(image, 0, 0);
        return canvas.toDataURL();
      });
  }

  async select(id, modifiers = []) {
    await this.node(id).locator('header').click({ modifiers });
  }

  /** Takes the best match in the search that is open. */
  async find(query) {
    await expect(this.page.locator('.finder input')).toBeFocused();
    await this.page.keyboard.type(`${query}\n`);
    await expect(this.page.locator('.finder')).toHaveCount(0);
  }

  /** Waits until a generation of the breeder is on screen. */
  async generation(number) {
    await expect(this.button(`Generation ${number}`)).toHaveAttribute('aria-current', 'true');
    await expect(this.page.locator('.breeder [aria-busy=true]')).toHaveCount(0);
  }

  async link() {
    await this.button('Share').click();
    await this.button('Copy the link').click();
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async drag(from, to, button = 'left') {
    const [start, end] = await Promise.all(
      [from, to].map(async (place) =>
        Array.isArray(place) ? { x: place[0], y: place[1], width: 0, height: 0 } : place.boundingBox(),
      ),
    );
    await this.page.mouse.move(start.x + start.width / 2, start.y + start.height / 2);
    await this.page.mouse.down({ button });
    // A drag counts from where the pointer first moves to.
    await this.page.mouse.move(start.x + start.width / 2 + 2, start.y + start.height / 2);
    await this.page.mouse.move(end.x + end.width / 2, end.y + end.height / 2, { steps: 6 });
    await this.page.mouse.up({ button });
  }

  async type(label, text) {
    const field = this.page.getByRole('textbox', { name: label });
    await field.fill(text);
    await field.press('Enter');
    await this.page.evaluate(() => document.activeElement.blur());
  }

  async downloadBy(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The document, by way of Save. */
  async saved() {
    return JSON.parse((await this.downloadBy(() => this.button('Save').click())).bytes);
  }

  async choose(action, content, name) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    const buffer = Buffer.isBuffer(content)
      ? content
      : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
    await chooser.setFiles({ name, mimeType: 'application/json', buffer });
  }

  open(content, name = 'mine.json') {
    return this.choose(() => this.button('Open').click(), content, name);
  }

  /** Drops a file, by default on the canvas. */
  drop(bytes, name, target) {
    return this.dropTogether({ [name]: bytes }, target);
  }

  /** Files by their names. */
  async dropTogether(files, target = '.react-flow__pane') {
    const dataTransfer = await this.page.evaluateHandle(
      (entries) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of entries)
          transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]),
    );
    await this.page.locator(target).dispatchEvent('drop', { dataTransfer, clientX: 300, clientY: 520 });
  }

  /** All that is in the browser's storage, by key. */
  stored() {
    return this.page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const store = (await done(indexedDB.open('terraloom'))).transaction('editor').objectStore('editor');
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    });
  }

  async paste(text) {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  /** Writes values straight into the browser's storage, by key. */
  store(values) {
    return this.page.evaluate(async (entries) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const database = await done(indexedDB.open('terraloom'));
      for (const [key, value] of entries)
        await done(database.transaction('editor', 'readwrite').objectStore('editor').put(value, key));
    }, Object.entries(values));
  }

  async reload() {
    await expect(this.page.getByText('Kept in this browser')).toBeVisible();
    await this.page.reload();
    await this.settled();
  }
}

export const test = base.extend({
  /** Drawing in software doubles a test's time, so only those that look at 3D have it. */
  webgl: [false, { option: true }],

  server: [
    // Playwright reads a fixture's needs from this pattern.
    // oxlint-disable-next-line no-empty-pattern
    async ({}, provide) => {
      const server = await serve();
      await provide(server);
      server.stop();
    },
    { scope: 'worker' },
  ],

  /** Fails the test on any error that the page logs or throws. */
  editor: async ({ page, context, server, webgl }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    // The breeder draws its seeds from here.
    await page.addInitScript(() => {
      let state = 20_260_101;
      Math.random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    });
    await context.addInitScript(withoutPickers);
    if (!webgl) await context.addInitScript(withoutWebgl);
    await page.goto(server.url);
    const editor = new Editor(page);
    await editor.settled();
    await provide(editor);
    expect(errors).toEqual([]);
  },
});

export const testIn3d = test.extend({ webgl: true });
