import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, pohpp } from './run-command';

const ROUND = {
  vertices: ['depot', 'mill'],
  matrix: [
    [0, 10],
    [12, 0],
  ],
  start: 'depot',
  tour: true,
  windows: { mill: [15, 20] },
  loads: { depot: 4, mill: -4 },
};

it('the report shows arrival, waiting and load, and verify says how late a stop is', async () => {
  const at = folderWith({
    'round.json': JSON.stringify(ROUND),
    'late.json': JSON.stringify({ ...ROUND, startTime: 13 }),
    'path.txt': 'depot\nmill\n',
  });
  expect((await pohpp(['solve', at('round.json')])).stdout).toMatch(
    /Stop +Arrival +Waiting +Finish +Load\ndepot +0 +0 +4\nmill +10 +5 +15 +0\ndepot +27 +27 +0\n$/,
  );
  expect(await pohpp(['verify', at('late.json'), at('path.txt')])).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('late by 3'),
  });
});

it('a saved report keeps the reversed strokes', async () => {
  const hatch = {
    points: [
      [0, 0],
      [0, 1],
    ],
    exits: [
      [9, 0],
      [9, 1],
    ],
    reversible: [1],
    start: 0,
  };
  const at = folderWith({ 'hatch.json': JSON.stringify(hatch) });
  writeFileSync(at('report.txt'), (await pohpp(['solve', at('hatch.json')])).stdout);
  expect((await pohpp(['verify', at('hatch.json'), at('report.txt')])).stdout).toMatch(/valid\nCost +1\n/);
});

it('--cyclic lets a tour begin anywhere, and graph6 is written', async () => {
  const input = JSON.stringify({
    edges: [
      [0, 1],
      [1, 2],
      [2, 0],
    ],
    precedences: [
      [2, 1],
      [1, 0],
    ],
  });
  expect((await pohpp(['solve', '-', '--tour'], { input })).stderr).toContain('give --cyclic');
  expect(JSON.parse((await pohpp(['solve', '-', '--tour', '--cyclic', '--json'], { input })).stdout).path).toEqual([
    2, 1, 0,
  ]);
  expect((await pohpp(['convert', '-', '--to', 'graph6'], { input: 'graph { 0 -- 1 -- 2 }' })).stdout).toBe('Bg\n');
});

it('rounds a wait that comes from a distance', async () => {
  const input = 'name,lat,lon,not before\ndepot,52.09,5.08,\nmill,52.1,5.1,9:00';
  const job = ['--start', 'depot', '--start-time', '8:00', '--speed', '30km/h'];
  expect((await pohpp(['solve', '-', ...job], { input })).stdout).toMatch(/\nmill +8:04 +56\.48 min /);
});
