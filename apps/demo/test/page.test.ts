// The built page, in Chromium.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { verify } from 'pohpp';
import { expect, it } from 'vitest';
import { arrive, describePage, page, site, visitor } from './chromium';
import { CROSS, eventually } from './visitor';

describePage('the web page', () => {
  const lpFiles = () => site.served.map(({ pathname }) => pathname).filter((name) => /highs/.test(name));

  it('opens solved with little script, and loads the LP engine only when it is needed', async () => {
    expect(await visitor.status()).toBe('Optimal cost 38.92 km');
    expect(await visitor.path()).toHaveLength(14);
    await eventually(() => visitor.pixels('graph', 'route')).toBeGreaterThan(1000);
    await page.evaluate(() => document.fonts.ready);
    const scripts = site.served.filter(({ pathname }) => pathname.endsWith('.js'));
    expect(scripts.reduce((bytes, { body }) => bytes + body.length, 0)).toBeLessThan(513_000);
    expect(site.served.reduce((bytes, { body }) => bytes + gzipSync(body).length, 0)).toBeLessThan(250_000);
    expect(lpFiles()).toEqual([]);

    await visitor.choose('Time limit', '2 min');
    await visitor.openExample('Changeover plan');
    await visitor.choose('Solver', 'cuts');
    expect(await visitor.status()).toBe('Optimal cost 72 min');
    expect(await visitor.text('.method')).toContain('You chose the cuts solver');
    expect(lpFiles()).toContainEqual(expect.stringMatching(/\.wasm$/));
  });

  it('solves the small examples, and marks the rules of the impossible one', async () => {
    for (const title of ['Laser cutting', 'Changeover plan', 'Outerplanar graph', 'Clique gadget']) {
      await visitor.openExample(title);
      expect(await visitor.status()).toMatch(/^Optimal cost/);
    }
    expect(await visitor.pixels('graph', 'alarm')).toBe(0);
    await visitor.openExample('Impossible visit');
    expect(await visitor.status()).toBe('Infeasible No path');
    for (const panel of ['graph', 'order']) await eventually(() => visitor.pixels(panel, 'alarm')).toBeGreaterThan(100);
    await page.locator('li.conflict').first().getByRole('button').click();
    expect(await visitor.status()).toBe('Optimal cost 11');
  });

  it('reads a chosen file, a dropped one and pasted cells, and keeps text that has a fault', async () => {
    await visitor.openTab('Your data');
    const csv = 'name,x,y,after\nc,3,4,b\na,0,0,\nb,3,0,a\n';
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'stops.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
    await eventually(visitor.path).toEqual(['a', 'b', 'c']);
    expect(await visitor.status()).toBe('Optimal cost 7');

    await visitor.paste('\tx1\tx2\nx1\t0\t5\nx2\t2\t0\n');
    expect(await visitor.status()).toBe('Optimal cost 2');

    const faulty = 'name,x,y\na,0,0\nb,three,4\nc,1,1';
    await visitor.paste(faulty);
    expect(await visitor.text('#data-feedback [role=alert]')).toMatch(/^line 3: .*"three".*b,three,4$/);
    expect(await visitor.status()).toBe('Optimal cost 2');

    await visitor.drop({ 'roads.csv': 'from,to,cost\np,q,8\n' });
    await eventually(visitor.status).toBe('Optimal cost 8');
    expect(await page.locator('textarea').inputValue()).toBe(faulty);
  });

  it('obeys a new rule, refuses one that closes a cycle, undoes, and loses nothing in a reload', async () => {
    const chapelIsFirst = async () => (await visitor.path()).find((name) => /chapel|pharmacy/.test(name)) === 'chapel';
    expect(await chapelIsFirst()).toBe(false);
    await visitor.addRule('chapel', 'pharmacy');
    const ruled = await visitor.status();
    expect(await chapelIsFirst()).toBe(true);
    expect(await visitor.text('.method')).toContain('began from the last path');

    await visitor.addRule('pharmacy', 'florist');
    const cycle = await visitor.text('[role=alert] b');
    expect('florist → chapel → pharmacy → florist → chapel → pharmacy').toContain(cycle);
    expect(cycle.split(' → ')).toHaveLength(4);
    await eventually(() => visitor.pixels('order', 'alarm')).toBeGreaterThan(100);
    expect(await visitor.text('.graph .facts')).toContain('8 rules');

    await visitor.field('New stop').fill('half a na');
    await visitor.openTab('Your data');
    await page.locator('textarea').fill('not yet\nloaded');
    await visitor.reload();
    expect(await visitor.status()).toBe(ruled);
    expect(await page.locator('textarea').inputValue()).toBe('not yet\nloaded');
    await visitor.openTab('Edit');
    expect(await visitor.field('New stop').inputValue()).toBe('half a na');

    await visitor.press('Undo');
    expect(await visitor.status()).toBe('Optimal cost 38.92 km');
    await page.keyboard.press('Control+Shift+Z');
    expect(await visitor.status()).toBe(ruled);
  });

  it('is edited by pointer, and highlights a stop in both pictures and the table', async () => {
    await visitor.paste(CROSS);
    expect(await visitor.status()).toBe('Optimal cost 16');
    const [x, y] = await visitor.middle('graph');
    expect(await visitor.pixels('order', 'focus')).toBe(0);
    await page.mouse.move(x, y);
    await eventually(() => visitor.pixels('order', 'focus')).toBeGreaterThan(50);
    expect(await visitor.text('.legs .focused th')).toBe('middle');

    await page.mouse.down();
    await page.mouse.move(x + 60, y - 40, { steps: 3 });
    await page.mouse.up();
    await visitor.press('Add');
    await page.mouse.click(x - 60, y + 40);
    await visitor.status();
    await visitor.press('Before');
    await page.mouse.click(x - 60, y + 40);
    await page.mouse.click(x + 60, y - 40);
    await visitor.status();
    const { points, precedences } = JSON.parse(await visitor.download('Problem JSON'));
    expect([points[1], points[5]].map((point) => point.map(Math.sign))).toEqual([
      [1, 1],
      [-1, -1],
    ]);
    expect(precedences).toEqual([['stop 6', 'middle']]);
  });

  it('is edited by keyboard alone', async () => {
    /** Tabs to a control, and types there. */
    const typeAt = async (control, text, key = 'Tab') => {
      for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(40);
        await page.keyboard.press(key);
      }
      await page.keyboard.type(text);
      return visitor.status();
    };
    await visitor.paste('from,to,cost\na,b,2\nb,c,3');
    await typeAt(page.getByRole('tab', { name: 'Your data' }), '', 'Shift+Tab');
    await page.keyboard.press('ArrowLeft');
    expect(await typeAt(visitor.field('New stop'), 'd\n')).toBe('Infeasible No path');
    await typeAt(visitor.field('Start'), 'd');
    await typeAt(visitor.field('From'), 'c');
    await typeAt(visitor.field('To'), 'd');
    expect(await typeAt(visitor.field('Cost'), '1/2\n')).toBe('Optimal cost 5.5');
    await typeAt(visitor.field('Name'), 'dock\n', 'Shift+Tab');
    expect(await visitor.path()).toEqual(['dock', 'c', 'b', 'a']);
    expect(await typeAt(visitor.button('Delete stop'), '\n')).toBe('Optimal cost 5');
  });

  it('hears from a second thread in a long run, and keeps the best path when stopped', async () => {
    await page.mouse.move(5, 5);
    const isSolver = (worker) => worker.url().includes('solver-worker');
    await eventually(() => page.workers().some(isSolver)).toBe(true);
    const solver = page.workers().find(isSolver);
    await solver.evaluate(() => {
      self.workHeardOf = 0;
      self.Worker = class extends Worker {
        constructor(...details) {
          super(...details);
          this.addEventListener('message', ({ data }) => (self.workHeardOf = data.work));
        }
      };
    });
    await visitor.choose('Threads', '2');
    await visitor.choose('Time limit', '1 hour');
    await visitor.openExample('Busy day');
    await eventually(() => solver.evaluate(() => self.workHeardOf)).toBeGreaterThan(0);
    const { cost } = visitor;
    await eventually(() => visitor.pixels('plot', 'route')).toBeGreaterThan(10);
    const seen = await cost();
    await visitor.press('Stop');
    expect(await visitor.status()).toMatch(/^Feasible cost/);
    expect(await cost()).toBeLessThanOrEqual(seen);

    const result = JSON.parse(await visitor.download('Result JSON'));
    expect(result.stoppedBy).toBe('cancelled');
    expect(verify(JSON.parse(await visitor.download('Problem JSON')), result.path)).toMatchObject({
      valid: true,
      cost: await cost(),
    });
    await visitor.reload();
    await visitor.status();
    expect(await cost()).toBe(result.cost);
  });

  it('draws 10,000 points, lists them a page at a time, and obeys the time limit', async () => {
    await visitor.choose('Threads', '1');
    await visitor.choose('Time limit', '1 s');
    await visitor.openExample('Drilled disc');
    expect(await visitor.status()).toMatch(/^Feasible cost/);
    expect(await visitor.text('.meaning')).toContain('Time ran out');
    await eventually(() => visitor.pixels('graph', 'route')).toBeGreaterThan(1000);
    await visitor.field('Selected stop').fill('9999');
    await eventually(visitor.path).toContain('9999');
    expect(await visitor.path()).toHaveLength(50);
  });

  it('reopens a link, and refuses a damaged or later one without losing the work', async () => {
    await visitor.addRule('chapel', 'pharmacy');
    const status = await visitor.status();
    await visitor.openTab('Take away');
    await visitor.press('Copy link');
    const link = await visitor.field('Link').inputValue();
    const friend = await arrive(link);
    expect([await friend.status(), await friend.path()]).toEqual([status, await visitor.path()]);

    await friend.press('Add stop');
    const edited = await friend.status();
    await friend.reload();
    expect(await friend.status()).toBe(edited);
    expect(edited).not.toBe(status);

    for (const [bad, message] of [
      [link.slice(0, -9), 'is damaged'],
      [`${site.url}#v2=abc`, 'is in format 2'],
    ]) {
      await friend.page.goto(bad);
      await eventually(() => friend.text('[role=alert]')).toContain(message);
      expect(await friend.status()).toBe(edited);
    }
    await friend.page.goto(`${site.url}#${readFileSync(new URL('link-v1.txt', import.meta.url), 'utf8').trim()}`);
    await eventually(friend.status).toBe('Optimal cost 5.5');
  });

  it('shows a name that looks like markup as text, also in downloads', async () => {
    const name = '<img src=x onerror=alert(1)>';
    await visitor.paste(JSON.stringify({ name, comment: name, edges: [[name, 'b', 4]], precedences: [[name, 'b']] }));
    await visitor.openTab('Edit');
    await visitor.addRule('b', name);
    expect(await visitor.text('[role=alert] b')).toContain(name);
    await eventually(visitor.path).toEqual([name, 'b']);
    expect(await page.locator('main img').count()).toBe(0);

    expect(await visitor.download('Path CSV')).toBe(`position,name,leg_cost,running_total\n1,${name},0,0\n2,b,4,4\n`);
    for (const picture of ['Graph SVG', 'Order SVG']) {
      const parsed = await page.evaluate(
        (svg) => {
          const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
          return [root.tagName, root.querySelectorAll('img, parsererror').length, root.textContent];
        },
        await visitor.download(picture),
      );
      expect(parsed).toEqual(['svg', 0, expect.stringContaining(name)]);
    }
  });

  it('passes an accessibility scan in light and dark, and fits a phone', async () => {
    await visitor.choose('Selected stop', 'bakery');
    expect(await visitor.scan()).toEqual([]);
    await visitor.paste('{');
    expect(await visitor.scan()).toEqual([]);

    await visitor.press('Dark theme');
    await visitor.openTab('Take away');
    await visitor.press('Copy link');
    await visitor.field('Link').waitFor();
    expect(await visitor.scan()).toEqual([]);
    await page.setViewportSize({ width: 340, height: 700 });
    await visitor.press('The graph editor');
    await visitor.openExample('Impossible visit');
    await visitor.status();
    expect(await visitor.scan()).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
  });
});
