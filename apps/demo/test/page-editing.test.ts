import { expect, it } from 'vitest';
import { describePage, page, visitor } from './chromium';
import { CROSS, eventually } from './visitor';

const ROUND_TRIP = 'Round trip, back to the start';
const facts = () => visitor.status().then(() => visitor.text('.graph .facts'));
const wouldWarn = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

describePage('editing on the web page', () => {
  it('says when it guesses a start, and takes the guess back', async () => {
    await visitor.choose('Selected stop', 'depot');
    await visitor.press('Delete stop');
    expect(await visitor.text('[role=alert]')).toContain('needs a start. It is "bakery" until you choose one');
    expect(await visitor.chosen('Start')).toBe('Anywhere');

    await visitor.openExample('Outerplanar graph');
    const status = await visitor.status();
    await visitor.field(ROUND_TRIP).check();
    expect(await visitor.text('.side .warning')).toContain('needs a start');
    await visitor.field(ROUND_TRIP).uncheck();
    expect(await visitor.status()).toBe(status);
    expect(await visitor.problem()).not.toHaveProperty('start');
  });

  it('keeps the best path through a solver that does not apply and through a change of limit', async () => {
    const { cost } = visitor;
    await visitor.choose('Threads', '1');
    await visitor.choose('Time limit', '1 s');
    await visitor.openExample('Busy day');
    await visitor.status();
    const best = await cost();
    await visitor.choose('Solver', 'outerplanar');
    await eventually(() => visitor.text('.meaning')).toContain('The best path so far is kept');
    expect(await cost()).toBe(best);

    await visitor.choose('Solver', 'auto');
    await visitor.status();
    const costAtOnce = await visitor.field('Time limit').evaluate(async (limit) => {
      document.querySelector('.verdict button').click();
      limit.selectedIndex = 5;
      limit.dispatchEvent(new Event('change'));
      await Promise.resolve();
      return Number(document.querySelector('.cost').title);
    });
    expect(costAtOnce).toBeGreaterThan(0);
    await visitor.button('Stop').dblclick({ delay: 100 });
    expect(await visitor.status()).toMatch(/^Feasible/);
    expect(await visitor.text('.method')).toContain('began from the last path');
    expect(await cost()).toBeLessThanOrEqual(Math.min(best, costAtOnce));
  });

  it('takes a double click as one', async () => {
    await visitor.button('Remove library before town hall').click();
    expect(await facts()).toBe('13 stops · 6 rules');
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    expect(await facts()).toBe('13 stops · 6 rules');
    await visitor.button('Add stop').dblclick();
    expect(await facts()).toBe('14 stops · 6 rules');
    await visitor.press('Add');
    const { x, y } = await page.locator('.graph canvas').boundingBox();
    await page.mouse.dblclick(x + 20, y + 20);
    expect(await facts()).toBe('15 stops · 6 rules');
  });

  it('undoes a row of nudges in one step', async () => {
    const status = await visitor.status();
    await visitor.choose('Selected stop', 'bakery');
    await page.locator('.graph canvas').focus();
    for (let i = 0; i < 12; i++) await page.keyboard.press('ArrowUp');
    expect(await visitor.status()).not.toBe(status);
    await visitor.press('Undo');
    expect(await visitor.status()).toBe(status);
    expect(await visitor.button('Undo').getAttribute('aria-disabled')).toBe('true');
  });

  it('warns before it is left with an edit still under way', async () => {
    await eventually(wouldWarn).toBe(false);
    const warned = await visitor.button('Add stop').evaluate((button) => {
      button.click();
      return !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    });
    expect(warned).toBe(true);
  });

  it('warns before the only copy of some work is closed', async () => {
    await eventually(wouldWarn).toBe(false);
    await visitor.addRule('chapel', 'pharmacy');
    await visitor.status();
    await visitor.reload();
    await visitor.download('Path CSV');
    expect(await wouldWarn()).toBe(true);
    await visitor.problem();
    await eventually(wouldWarn).toBe(false);
  });

  it('begins a new problem, with a title, and spreads the stops that are added', async () => {
    await visitor.press('New');
    expect(await facts()).toBe('1 stop · 0 rules');
    await visitor.field('Title').fill('Monday');
    await visitor.field('Description').fill('The small van');
    await visitor.press('Set title and description');
    for (const name of 'abcd') {
      await visitor.field('New stop').fill(name);
      await visitor.press('Add stop');
      await visitor.status();
    }
    const { name, comment, points } = await visitor.problem();
    expect([name, comment, await visitor.text('#graph-title')]).toEqual(['Monday', 'The small van', 'Monday']);
    const [[ax, ay], [bx, by], ...others] = points;
    const offLine = others.map(([x, y]) => Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)));
    expect(Math.max(...offLine)).toBeGreaterThan(0.3);
  });

  it('turns its lists back for a new problem, so that a conflict shows', async () => {
    await visitor.openExample('Laser cutting');
    await visitor.press('Later rules');
    await visitor.drop({
      'chain.json': JSON.stringify({
        edges: Array.from({ length: 12 }, (_, i) => [i, i + 1]),
        precedences: [[7, 6], ...Array.from({ length: 11 }, (_, i) => [0, i + 1])],
      }),
    });
    expect(await visitor.status()).toBe('Infeasible No path');
    expect(await visitor.text('.verdict')).not.toMatch(/vert(ex|ices)|precedence/);
    expect(await visitor.text('.method')).not.toContain('optimal');
    await visitor.openTab('Edit');
    await eventually(() => page.locator('li.conflict').count()).toBeGreaterThan(0);
  });

  it('keeps no stale value in a form after a rename or a drag', async () => {
    await visitor.paste(CROSS);
    await visitor.openTab('Edit');
    await visitor.choose('This', 'middle');
    await visitor.choose('Selected stop', 'middle');
    await visitor.field('Name').fill('centre');
    await visitor.press('Apply');
    await eventually(() => visitor.chosen('This')).toBe('centre');

    await visitor.field('X').fill('-3');
    const [x, y] = await visitor.middle('graph');
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 60, y, { steps: 2 });
    await page.mouse.up();
    await visitor.status();
    expect(Number(await visitor.field('X').inputValue())).toBeGreaterThan(0);
  });

  it('lets the arrow keys pass the start in the list of ends', async () => {
    await visitor.paste(CROSS);
    await visitor.openTab('Edit');
    await visitor.choose('Start', 'middle');
    await visitor.field('End').focus();
    for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowDown');
    await visitor.status();
    expect(await visitor.problem()).toMatchObject({ start: 'middle', end: 'north' });
  });

  it('fits the picture again when a far-off coordinate is undone', async () => {
    await visitor.choose('Selected stop', 'bakery');
    await visitor.field('X').fill('90000');
    await visitor.press('Apply');
    await visitor.status();
    await visitor.press('Undo');
    await visitor.status();
    await eventually(() => visitor.pixels('graph', 'route')).toBeGreaterThan(3000);
  });

  it('begins a rule only at a stop that was clicked for it', async () => {
    await visitor.paste(CROSS);
    await visitor.openTab('Edit');
    await visitor.press('Before');
    await visitor.press('Add stop');
    await visitor.status();
    expect(await visitor.text('.graph footer .hint')).toContain('must come first');
    await page.mouse.click(...(await visitor.middle('graph')));
    expect(await facts()).toBe('6 stops · 0 rules');
  });

  it('downloads a picture with visit numbers and the cost, in which no label hides anything', async () => {
    for (const [title, stops, cost] of [
      ['Courier round', 13, '38.92 km'],
      ['Changeover plan', 7, '72 min'],
    ]) {
      await visitor.openExample(title);
      await visitor.status();
      const { texts, overlaps } = await page.evaluate(
        (svg) => {
          const root = document.body.appendChild(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
          const [labels, heads] = ['text', 'polygon'].map((tag) => [...root.querySelectorAll(tag)]);
          const meet = (a, b) =>
            Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
          const hides = (label) =>
            [...labels, ...heads].some(
              (other) => other !== label && meet(label.getBoundingClientRect(), other.getBoundingClientRect()),
            );
          const found = { texts: labels, overlaps: labels.filter(hides) };
          root.remove();
          return Object.fromEntries(
            Object.entries(found).map(([key, all]) => [key, all.map((one) => one.textContent)]),
          );
        },
        await visitor.download('Graph SVG'),
      );
      const numbers = Array.from({ length: stops }, (_, i) => String(i + 1));
      expect(texts).toEqual(
        expect.arrayContaining([...numbers, ...(await visitor.path()), `${title} · Optimal · cost ${cost}`]),
      );
      expect(overlaps).toEqual([]);
    }
  });
});
