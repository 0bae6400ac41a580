import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Problem } from '@pohpp/core';
import { readProblem } from '@pohpp/formats';
import { lkhTour, runLkh } from '../contenders/lkh';
import { runOurs } from '../contenders/ours';
import { listFiles, readKnown, scratchFile } from '../instances';
import { sum } from '../statistics';
import { fixed, printTable } from '../table';
import { costAt, percentAbove, timeTo } from '../trace';

interface ToursSettings {
  readonly known: string;
  readonly lkh?: string;
  readonly timeLimit: number;
  readonly threads: number;
  readonly seed: number;
}

/** Renaud's layout: a count, the depot as `id x y`, and then `id x y kind partner`, where kind 0 is a pickup. */
function pickupProblem(text: string): Problem {
  const lines = text.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const rows = lines.filter((row) => row.length >= 3);
  return {
    points: rows.map(([, x = 0, y = 0]) => [x, y]),
    metric: 'tsplib-euc-2d',
    precedences: rows.flatMap(([, , , kind, partner = 0], v) => (kind === 0 ? [[v, partner - 1] as const] : [])),
    start: 0,
    tour: true,
  };
}

/** Large point sets, or pickups and deliveries: how far above the best known cost each program ends. */
export async function toursSuite(places: readonly string[], settings: ToursSettings): Promise<void> {
  const { lkh, timeLimit, threads, seed } = settings;
  const costs = readKnown(settings.known);
  const contenders = lkh === undefined ? ['pohpp'] : ['pohpp', 'LKH-3'];
  const rows: string[][] = [];
  const excesses: number[][] = [];
  for (const file of listFiles(places)) {
    const name = basename(file, '.gz');
    const known = costs.get(name);
    if (known === undefined) continue;
    console.error(file);
    const text = (file.endsWith('.gz') ? gunzipSync(readFileSync(file)) : readFileSync(file)).toString('latin1');
    const isPickups = name.endsWith('.pdt');
    const problem = isPickups ? pickupProblem(text) : readProblem(text, { file: name }).problem;
    const copy = isPickups ? scratchFile('tour.json', JSON.stringify(problem)) : scratchFile(name, text);
    const ours = await runOurs(copy, { timeLimitSeconds: timeLimit, threads, seed, trace: true });
    const traces = [
      ours.trace,
      ...(lkh === undefined ? [] : [await runLkh(lkh, problem, lkhTour(problem), timeLimit)]),
    ];
    const above = traces.map((trace) => percentAbove(costAt(trace, Infinity), known));
    excesses.push(above);
    rows.push([name, ...traces.map((trace, i) => `${fixed(above[i], 2)} / ${fixed(timeTo(trace, 1.01 * known), 1)}`)]);
  }
  const means = contenders.map((_, i) => {
    const found = excesses.map((row) => row[i]!).filter(Number.isFinite);
    return `${fixed(sum(found) / found.length, 2)} on ${found.length} of ${excesses.length}`;
  });
  console.log(`Each program: per cent above the best known at ${timeLimit} s / the seconds to come within 1%.\n`);
  printTable(['Instance', ...contenders], [...rows, ['Mean, where it found a tour', ...means]]);
}
