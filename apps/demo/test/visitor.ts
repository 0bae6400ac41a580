// What a visitor does on the page and sees there.
import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import { expect } from 'vitest';

/** Only a broken page is waited for this long. */
const PATIENCE_MS = Number(process.env.POHPP_PATIENCE_MS ?? 60_000);

/** The stop "middle" lies in the middle of the picture. */
export const CROSS = 'name,x,y\nwest,-4,0\nmiddle,0,0\neast,4,0\nnorth,0,3\nsouth,0,-3';

export const eventually = (look) => expect.poll(look, { timeout: PATIENCE_MS, interval: 25 });

export class Visitor {
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MS);
  }

  field = (label) => this.page.getByLabel(label, { exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  press = (name) => this.button(name).click();
  choose = (label, option) => this.field(label).selectOption({ label: option });
  openTab = (name) => this.page.getByRole('tab', { name }).click();
  chosen = (label) => this.field(label).locator('option:checked').textContent();
  text = (selector) => this.page.locator(selector).textContent();
  /** The stops in the table of legs, once there is a path. */
  path = async () => {
    const stops = this.page.locator('.legs tbody th');
    await stops.first().waitFor();
    return stops.allTextContents();
  };

  /** The status, once every edit has been applied and solved. */
  status = () => this.text('[role=status][aria-busy=false]');

  /** Reloads once every edit is applied and stored. Sooner than that, the page would ask its visitor to stay. */
  async reload() {
    await this.page.locator('#app:has(> .working[hidden])').waitFor();
    // A reading transaction ends only after the writing ones that began before it.
    await this.page.evaluate(async () => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('pohpp.1'));
      await result(database.transaction('tabs').objectStore('tabs').count());
      database.close();
    });
    await this.page.reload();
  }

  async openExample(title) {
    const button = this.button(title);
    await button.click();
    await eventually(() => button.getAttribute('aria-current')).toBe('true');
  }

  /** Ends the search once it has a path, and gives its cost. */
  async stop() {
    await this.page.locator('.cost[title]').waitFor();
    await this.page.locator('.verdict button').evaluate((button) => button.textContent === 'Stop' && button.click());
    await this.status();
    return this.cost();
  }

  cost = async () => Number(await this.page.locator('.cost[title]').getAttribute('title'));

  async paste(text) {
    await this.openTab('Your data');
    await this.page.locator('textarea').fill(text);
    await this.press('Load and solve');
    return this.feedback();
  }

  /** Drops files, given as texts or bytes by their names. */
  async drop(files) {
    const given = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
    await this.page.evaluate((contents) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of contents) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      }
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, given);
    return this.feedback();
  }

  /** What the page says of the last input. */
  feedback = () => this.text('#app:has(> .working[hidden]) #data-feedback:has(*)');

  problem = async () => JSON.parse(await this.download('Problem JSON'));

  /** What axe finds wrong with the page as it is. */
  async scan() {
    if (await this.page.evaluate(() => !window.axe)) await this.page.evaluate(axe.source);
    return this.page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'] });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    });
  }

  async addRule(before, after) {
    await this.choose('This', before);
    await this.choose('Before that', after);
    await this.press('Add rule');
  }

  async download(name, encoding = 'utf8') {
    await this.openTab('Take away');
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return readFile(await download.path(), encoding);
  }

  /** How many pixels of a picture have one of the stylesheet's colours. The edges of thin lines only come near it. */
  pixels(panel, role) {
    return this.page.locator(`.${panel} canvas`).evaluate((canvas, name) => {
      canvas.style.color = `var(--${name})`;
      const [red, green, blue] = getComputedStyle(canvas).color.match(/\d+/g).map(Number);
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const distance = (i) => Math.abs(data[i] - red) + Math.abs(data[i + 1] - green) + Math.abs(data[i + 2] - blue);
      let count = 0;
      for (let i = 0; i < data.length; i += 4) if (distance(i) <= 24) count++;
      return count;
    }, role);
  }

  /** The middle of a picture, on the page. */
  async middle(panel) {
    const { x, y, width, height } = await this.page.locator(`.${panel} canvas`).boundingBox();
    return [x + width / 2, y + height / 2];
  }
}
