import { readFileSync } from 'node:fs';
import { compile, createBoard, finishTask, pathCost, Random, tourAsPath, verify } from '@pohpp/core';
import { bruteForceCost, forSeeds, sameCost } from '@pohpp/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileKernel, TARGET } from '../scripts/compile-kernel.js';
import { firstPath, solveLocal, suitsKernel } from '../src';
import { hasGeometry } from '../src/matrix/geometry';
import { KernelLease } from '../src/matrix/kernel';
import { HOT, MatrixAnnealer } from '../src/matrix/matrix-annealer';
import { matrixBytes, matrixTables } from '../src/matrix/matrix-tables';
import { checkedSearch, expectValid, range } from './helpers';

const COSTS = {
  wide: (random) => random.int(1000),
  tied: (random) => random.int(3),
  negative: (random) => random.int(100) - 70,
  inexact: (random) => 1e-9 * random.real(),
  skewed: (random) => (random.chance(0.3) ? 1e12 : random.int(50)),
};

/** A one-way matrix under precedences, tiers and ends that agree with 0, 1, 2, … */
function matrixProblem(seed, n, mayTour = true) {
  const random = new Random(seed);
  const cost = random.pick(Object.values(COSTS));
  const precedences = range(random.pick([0, n >> 1, 3 * n])).map(() => {
    const u = random.int(n - 1);
    return [u, u + 1 + random.int(n - 1 - u)];
  });
  const tour = mayTour && random.chance(0.3);
  return {
    matrix: range(n).map(() => range(n).map(() => cost(random))),
    precedences,
    ...(random.chance(0.3) && { tiers: [range(n >> 1), '*'] }),
    ...((tour || random.chance(0.5)) && { start: 0, tour }),
    ...(!tour && random.chance(0.3) && { end: n - 1 }),
  };
}

function lease() {
  const kernel = KernelLease.take();
  onTestFinished(() => kernel.release());
  return kernel;
}

const LIMITS = { workLimit: 100_000, timeLimitSeconds: Infinity };

test('the committed kernel is what its source compiles to', async () => {
  expect(readFileSync(TARGET, 'utf8') === (await compileKernel()), 'Run npm run kernel.').toBe(true);
});

test('the kernel reports only valid paths, and nearly always finds the best of a few vertices', () => {
  const kernel = lease();
  const runs = 300;
  let optimal = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const problem = matrixProblem(seed, 2 + (seed % 7), false);
    const compiled = compile(problem);
    const { n, costs } = compiled.instance;
    const tables = finishTask(matrixTables(kernel, compiled.instance, seed, () => Infinity));
    const prices = { n, of: (u, v) => costs.values[u * n + v] };
    const report = (path) => expectValid(compiled, path);
    const annealer = new MatrixAnnealer(kernel, tables, { prices, random: new Random(seed), heats: HOT, report });
    const { path, price } = finishTask(annealer.run(annealer.greedyOrder(), { length: () => 20_000 }));
    expect(price).toBe(pathCost(compiled.instance, path));
    optimal += Number(sameCost(verify(problem, [...path]).cost, bruteForceCost(problem)));
  }
  expect(optimal).toBeGreaterThan(0.95 * runs);
});

test('a search that opens in the kernel keeps every rule, wherever it is stopped', () =>
  forSeeds(60, (seed) => {
    const { instance, board, search } = checkedSearch(matrixProblem(seed, 30 + (seed % 60)), {
      seed,
      workBudget: 150_000,
    });
    const run = vi.spyOn(MatrixAnnealer.prototype, 'run');
    expect(suitsKernel(tourAsPath(instance))).toBe(true);
    search.advance(40_000 + new Random(seed).int(110_000));
    search.dispose();
    expect(board.cost).toBeLessThanOrEqual(pathCost(instance, firstPath(instance)));
    expect(board.settled || run.mock.calls.length > 0).toBe(true);
    run.mockRestore();
  }));

test('searches that share the kernel by turns find what each finds alone', () => {
  const begin = () => [40, 300, 90].map((n) => checkedSearch(matrixProblem(n, n), { workBudget: 200_000 }));
  const [alone, together] = [begin(), begin()];
  for (const { search } of alone) {
    search.advance(200_000);
    search.dispose();
  }
  for (let turn = 0; turn < 40; turn++) for (const { search } of together) search.advance(5000);
  for (const { search } of together) search.dispose();
  expect(together.map(({ board }) => board.path)).toEqual(alone.map(({ board }) => board.path));
});

test('a search takes no more of the memory than it says, and gives it back', () => {
  const { memory } = lease().exports;
  const problem = matrixProblem(1, 600);
  const before = memory.buffer.byteLength;
  for (let i = 0; i < 8; i++) solveLocal(problem, LIMITS);
  expect(memory.buffer.byteLength).toBeGreaterThan(8 * 600 * 600);
  expect(memory.buffer.byteLength).toBeLessThan(2 * (before + matrixBytes(600)));
});

test('the kernel declines a missing arc, unless the rules forbid it anyway', () => {
  const tablesWithout = (u, v) => {
    const matrix = range(5).map((from) => range(5).map((to) => (from === u && to === v ? null : from + 2 * to)));
    return finishTask(matrixTables(lease(), compile({ matrix, precedences: [[1, 3]] }).instance, 1, () => Infinity));
  };
  expect(tablesWithout(1, 3)).toBeUndefined();
  expect(tablesWithout(3, 1)).toBeDefined();
});

test('distances and clusters have a geometry, and random costs have none', () => {
  const random = new Random(1);
  const places = range(200).map(() => random.int(1000));
  const costs = {
    distances: (u, v) => Math.abs(places[u] - places[v]) * (1 + random.real()),
    clusters: (u, v) => random.int(100) + (u % 4 === v % 4 ? 0 : 1000),
    random: () => random.int(1000),
  };
  const found = Object.values(costs).map((cost) => {
    const matrix = range(200).map((u) => range(200).map((v) => cost(u, v)));
    return hasGeometry({ of: (u, v) => matrix[u][v] }, firstPath(compile({ matrix }).instance), random);
  });
  expect(found).toEqual([true, true, false]);
});

/** The package as a thread has it before its first solve. */
function freshPackage() {
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  return import('../src');
}

const HIDDEN_PATH = {
  // The cheapest arcs, which skip a vertex, lead the greedy rule astray.
  matrix: range(40).map((u) => range(40).map((v) => (v === u + 1 ? 5 : v === u + 2 && u % 4 === 0 ? 4 : 50 + u))),
  start: 0,
};

test('without WebAssembly the search goes on, and says so', async () => {
  const fresh = await freshPackage();
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const result = fresh.solveLocal(HIDDEN_PATH, LIMITS);
  expect(result).toMatchObject({ cost: 5 * 39, notes: [expect.stringContaining('WebAssembly could not be started')] });
});

test('only the first solve of a thread has a first descent', async () => {
  const fresh = await freshPackage();
  const { instance } = compile(HIDDEN_PATH);
  const context = { board: createBoard(instance), seed: 1, memoryLimitBytes: 2 ** 30 };
  expect(fresh.firstDescent(instance, context, 10).advance(1e6)).toBe('finished');
  expect(context.board.cost).toBe(5 * 39);
  expect(fresh.firstDescent(instance, context, 10)).toBeUndefined();
});
