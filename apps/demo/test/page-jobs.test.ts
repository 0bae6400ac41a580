// A round, a production plan and a drawing, from the file to what is handed on.
import { readFileSync } from 'node:fs';
import { checkCertificate } from '@pohpp/check';
import { readSolution, unpackFile } from '@pohpp/formats';
import { drawingJob, readDrawing } from '@pohpp/toolpaths';
import { verify } from 'pohpp';
import { expect, it } from 'vitest';
import { arrive, describePage, page, visitor } from './chromium';
import { eventually } from './visitor';

const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));
const travelIn = (file) => drawingJob(readDrawing(file)).travel.length;

describePage('jobs on the web page', () => {
  it('shows and edits the times and the load of a round, and keeps them in a reload and a link', async () => {
    await visitor.openExample('Timed deliveries');
    expect(await visitor.status()).toMatch(/^Optimal cost [\d.]+ km$/);
    await eventually(() => page.locator('.timeline li').count()).toBe(12);
    expect(await visitor.text('.legs tbody tr:first-child')).toBe('1depot08:00260');
    await visitor.choose('Selected stop', 'dentist');
    await visitor.field('Earliest').fill('');
    await visitor.field('Latest').fill('8:15');
    await visitor.press('Apply');
    expect(await visitor.status()).toBe('Infeasible No path');
    expect(await visitor.text('.meaning')).toContain('08:15');
    expect(await visitor.text('li.conflict')).toContain('dentist by 08:15');

    await visitor.field('Latest').fill('11:45');
    await visitor.press('Apply');
    await visitor.field('Capacity').fill('400');
    await visitor.press('Set times and load');
    await visitor.choose('Kind of rule', 'Directly before');
    await visitor.addRule('brewery', 'dentist');
    const status = await visitor.status();
    expect((await visitor.path()).join()).toContain('brewery,dentist');
    expect(await visitor.scan()).toEqual([]);

    const problem = await visitor.problem();
    expect(problem).toMatchObject({
      capacity: 400,
      windows: { dentist: [null, 705] },
      consecutive: [['brewery', 'dentist']],
    });
    expect(verify(problem, JSON.parse(await visitor.download('Result JSON'))).valid).toBe(true);
    await visitor.reload();
    expect(await visitor.problem()).toEqual(problem);
    await visitor.press('Copy link');
    const friend = await arrive(await visitor.field('Link').inputValue());
    expect([await friend.status(), await friend.problem()]).toEqual([status, problem]);
    expect(await friend.text('.timeline .scale')).toContain('08:00');
  });

  it('shows how each column was understood, asks for what is missing, and takes a correction', async () => {
    const list =
      'Customer,Lat,Lon,Deliver by,Kilos,Phone\ndepot,52,5,,,1\nfar,52.2,5,09:00,7,2\nnear,52.1,5,12:00,9,3\n';
    expect(await visitor.drop({ 'round.csv': list })).not.toContain('--');
    await visitor.field('Speed of travel').fill('30km/h');
    await visitor.field('Starting time').fill('08:00');
    await visitor.press('Read with these');
    await visitor.feedback();
    expect([await visitor.chosen('Deliver by'), await visitor.chosen('Phone')]).toEqual(['latest', 'Not used']);
    expect(await visitor.scan()).toEqual([]);
    await visitor.choose('Phone', 'service');
    await visitor.feedback();
    expect(await visitor.problem()).toMatchObject({
      startTime: 480,
      windows: { far: [null, 540] },
      service: { near: 3 },
    });
  });

  it('takes a workbook, and hands the plan on as a workbook, as GPX and as map links', async () => {
    await visitor.drop({ 'day.xlsx': example('courier-day.xlsx') });
    const answers = {
      'Start at': 'Depot',
      'Starting time': '08:00',
      'Speed of travel': '25km/h',
      'Capacity of the vehicle': '600',
    };
    for (const [label, text] of Object.entries(answers)) await visitor.field(label).fill(text);
    await visitor.press('Read with these');
    expect(await visitor.feedback()).toMatch(/^Read 40 stops/);
    const cost = await visitor.stop();
    const problem = await visitor.problem();
    const plan = await unpackFile(await visitor.download('Plan XLSX', null));
    expect(verify(problem, readSolution(plan, problem))).toMatchObject({ valid: true, cost });
    expect((await visitor.download('Route GPX')).match(/<rtept/g).length).toBeGreaterThanOrEqual(
      problem.vertices.length,
    );
    await visitor.press('Make map links');
    const link = page.locator('.map-links a').first();
    expect(await link.getAttribute('href')).toMatch(/^https:.*origin=/);
    expect(await visitor.scan()).toEqual([]);
  });

  it('takes a list and its table of costs together, or one after the other', async () => {
    const orders = 'name,family,service\no1,white,5\no2,black,5\no3,white,5\n';
    const table = (back) => `min,white,black\nwhite,1,5\nblack,${back},1\n`;
    await visitor.drop({ 'changeovers.csv': table(40), 'orders.csv': orders });
    expect(await visitor.status()).toMatch(/^Optimal cost 6/);
    expect(await visitor.drop({ 'faster.csv': table(2) })).toContain('fits the open list');
    await visitor.press('The costs for that list');
    await visitor.feedback();
    expect(await visitor.status()).toMatch(/^Optimal cost 3/);

    await visitor.press('New');
    const wider = 'name,family,service,due\no1,white,5,90\no2,black,5,90\no3,white,5,90\n';
    expect(await visitor.drop({ 'orders.csv': wider })).toContain('in a second file');
    await visitor.drop({ 'changeovers.csv': table(40) });
    expect(await visitor.status()).toMatch(/^Optimal cost 6/);
  });

  it('leads to a production plan, whose changeovers can be changed', async () => {
    await visitor.press('A production plan');
    await visitor.press('Fill in the sample');
    await visitor.press('Load and solve');
    await visitor.feedback();
    expect(await visitor.status()).toBe('Optimal cost 15');
    await visitor.openExample('Paint orders');
    expect(await visitor.status()).toBe('Optimal cost 89 min');
    await visitor.openTab('Edit');
    await visitor.field('Cost').fill('1');
    await visitor.press('Set changeover');
    expect(await visitor.status()).toBe('Optimal cost 87 min');
  });

  it('sorts an SVG file and a G-code program, and puts none of their markup into the page', async () => {
    const markup = '<script>alert(1)</script><image id="own" href="elsewhere.png" onerror="alert(2)"/></svg>';
    const files = {
      'sheet.svg': example('parts-sheet.svg').toString().replace('</svg>', markup),
      'tags.gcode': example('key-tags.gcode').toString(),
    };
    for (const [name, text] of Object.entries(files)) {
      expect(await visitor.drop({ [name]: text })).toMatch(/^Read \d+ strokes/);
      const travel = await visitor.stop();
      expect(await page.locator('#own, main script').count()).toBe(0);
      await eventually(() => visitor.pixels('after', 'route')).toBeGreaterThan(50);
      const sorted = await visitor.download(`Sorted file ${name.split('.')[1].toUpperCase()}`);
      expect(readDrawing(sorted).strokes).toHaveLength(readDrawing(text).strokes.length);
      expect(travelIn(sorted)).toBeCloseTo(travel, 0);
      expect(travel).toBeLessThan(travelIn(text));
    }
    await visitor.openTab('Edit');
    await visitor.field('Strokes may be reversed').uncheck();
    await visitor.reload();
    expect(await visitor.field('Strokes may be reversed').isChecked()).toBe(false);
    await visitor.stop();
    expect(await visitor.scan()).toEqual([]);
    await visitor.openExample('Courier round');
    expect(await visitor.path()).toHaveLength(14);
  });

  it('does not paint 10,000 strokes again while the view moves', async () => {
    await visitor.choose('Threads', '1');
    await visitor.openExample('Pen plot');
    await visitor.stop();
    expect(await visitor.text('.sorted .facts')).toBe('10,000 strokes · 1 pass');
    await eventually(() => visitor.pixels('before', 'route')).toBeGreaterThan(1000);
    const strokesPainted = await page.locator('.before canvas').evaluate(async (canvas) => {
      let count = 0;
      const context = canvas.getContext('2d');
      context.stroke = () => count++;
      for (let frame = 0; frame < 10; frame++) {
        await new Promise((resolve) => requestAnimationFrame(resolve));
        canvas.dispatchEvent(new KeyboardEvent('keydown', { key: '+' }));
      }
      return count;
    });
    expect(strokesPainted).toBeLessThan(500);
  });

  it('makes a certificate, and checks one against the open problem', async () => {
    await visitor.openExample('Changeover plan');
    const problem = await visitor.problem();
    await visitor.press('Make a certificate');
    const certificate = await visitor.download('Certificate PROOF');
    expect(checkCertificate(problem, certificate)).toMatchObject({ valid: true, status: 'optimal', cost: 72 });

    const check = () =>
      page
        .locator('[type=file]')
        .setInputFiles({ name: 'plan.proof', mimeType: 'text/plain', buffer: Buffer.from(certificate) });
    await check();
    await eventually(() => visitor.text('#proof-feedback')).toContain(
      'plan.proof holds. It shows that its path is optimal',
    );
    await visitor.openExample('Courier round');
    expect(await visitor.text('#proof-feedback')).toBe('');
    await check();
    await eventually(() => visitor.text('#proof-feedback')).toContain('plan.proof does not hold');
    expect(await visitor.scan()).toEqual([]);
  });
});
