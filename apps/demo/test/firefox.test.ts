// The main flows in a stock Firefox, driven over WebDriver BiDi.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// Later releases send a command that Firefox ESR does not know yet.
import { firefox } from 'playwright-bidi';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findBrowser, startSite } from './site';
import { CROSS, eventually, Visitor } from './visitor';

const executablePath = findBrowser('POHPP_FIREFOX', ['firefox-esr', 'firefox']);

/** What would otherwise call on Mozilla's servers in the background. */
const QUIET = {
  'network.captive-portal-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'browser.region.network.url': '',
  'browser.safebrowsing.update.enabled': false,
  'dom.push.connection.enabled': false,
  'app.normandy.enabled': false,
  'extensions.systemAddon.update.enabled': false,
};

const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));

describe.skipIf(!executablePath)('the web page in Firefox', () => {
  let site, browser, page, visitor, downloadsPath;
  const mishaps = [];

  /** The driver hears of no download that the page makes itself, so the file is awaited on the disk. */
  async function download(button, file) {
    await visitor.openTab('Take away');
    await visitor.press(button);
    const isWhole = () => !readdirSync(downloadsPath).some((name) => name.endsWith('.part'));
    await eventually(() => isWhole() && statSync(join(downloadsPath, file)).size > 0).toBe(true);
    return readFileSync(join(downloadsPath, file), 'utf8');
  }

  beforeAll(async () => {
    site = await startSite();
    downloadsPath = mkdtempSync(join(tmpdir(), 'pohpp-downloads-'));
    const env = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
    browser = await firefox.launch({
      channel: 'moz-firefox',
      executablePath,
      firefoxUserPrefs: QUIET,
      env,
      downloadsPath,
    });
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on('pageerror', ({ message }) => mishaps.push(message));
    page.on('dialog', (dialog) => dialog.accept());
    visitor = new Visitor(page);
    await page.goto(site.url);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), site?.close()]);
    rmSync(downloadsPath, { recursive: true, force: true });
    expect(mishaps).toEqual([]);
  });

  it('opens solved, takes a rule, and keeps it in a reload and a link', async () => {
    expect(await visitor.status()).toBe('Optimal cost 38.92 km');
    await eventually(() => visitor.pixels('graph', 'route')).toBeGreaterThan(1000);
    await visitor.addRule('chapel', 'pharmacy');
    const status = await visitor.status();
    expect(status).not.toContain('38.92');
    await visitor.openTab('Take away');
    await visitor.press('Copy link');
    const link = await visitor.field('Link').inputValue();
    await visitor.reload();
    expect(await visitor.status()).toBe(status);
    await visitor.press('Undo');
    expect(await visitor.status()).toContain('38.92');
    await page.goto(link);
    await eventually(visitor.status).toBe(status);
  });

  it('reads a paste and files, and downloads the path and its picture', async () => {
    await visitor.paste(CROSS);
    expect(await visitor.status()).toBe('Optimal cost 16');
    await visitor.drop({ 'costs.csv': ',a,b,c\na,0,1,9\nb,5,0,1\nc,7,5,0\n', 'rules.csv': 'before,after\nc,a\n' });
    expect(await visitor.status()).toBe('Optimal cost 8');
    expect(await download('Path CSV', 'costs-path.csv')).toContain('position,name');
    expect(await download('Graph SVG', 'costs-graph.svg')).toContain('cost 8');
  });

  it('makes a certificate', async () => {
    await visitor.press('Make a certificate');
    await eventually(() => visitor.text('#proof-feedback')).toContain('its path is optimal');
  });

  it('shows the timeline of a plan', async () => {
    await visitor.openExample('Paint orders');
    expect(await visitor.status()).toBe('Optimal cost 89 min');
    await eventually(() => page.locator('.timeline li').count()).toBe(12);
  });

  it('sorts a drawing', async () => {
    await visitor.drop({ 'sheet.svg': example('parts-sheet.svg') });
    await visitor.stop();
    expect(await visitor.text('.meaning')).toContain('less than in the file');
    expect(await download('Sorted file SVG', 'sheet-sorted.svg')).toContain('</svg>');
  });
});
