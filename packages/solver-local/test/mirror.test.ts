import { compile, finishTask, pathCost, Random } from '@pohpp/core';
import { bruteForcePaths, forSeeds, testSolver } from '@pohpp/testkit';
import { describe, expect, test } from 'vitest';
import { localSolver } from '../src';
import { mirror } from '../src/search/mirror';
import { range } from './helpers';

/** A symmetric matrix, but for what stands at the arcs that its precedences and its start forbid. */
function hiddenSymmetry(seed) {
  const random = new Random(seed);
  const n = 4 + random.int(4);
  const matrix = range(n).map(() => range(n).map(() => 1 + random.int(99)));
  for (const u of range(n)) for (const v of range(u)) matrix[u][v] = v === 0 ? 0 : matrix[v][u];
  const precedences = range(random.int(n)).map(() => {
    const u = random.int(n - 1);
    return [u, u + 1 + random.int(n - 1 - u)];
  });
  for (const [u, v] of precedences) matrix[v][u] = random.pick([null, -1, 1000]);
  return { matrix, precedences, start: 0 };
}

const mirrored = (problem, spareBytes = 2 ** 20) =>
  finishTask(mirror({ instance: compile(problem).instance, spareBytes })).instance;

test('a matrix that is symmetric where the rules allow both arcs is mirrored, and no valid path changes its cost', () =>
  forSeeds(100, (seed) => {
    const problem = hiddenSymmetry(seed);
    const instance = mirrored(problem);
    expect(instance.costs.symmetric).toBe(true);
    for (const { path, cost } of bruteForcePaths(problem)) expect(pathCost(instance, path)).toBe(cost);
  }));

test('one difference between two allowed arcs, or a lack of memory, leaves it alone', () => {
  const problem = { ...hiddenSymmetry(1), precedences: [] };
  for (const u of range(problem.matrix.length).slice(1)) problem.matrix[u].fill(7, 1);
  expect([mirrored(problem), mirrored(problem, 0)].map(({ costs }) => costs.symmetric)).toEqual([true, false]);
  problem.matrix[1][2] = 8;
  expect(mirrored(problem).costs.symmetric).toBe(false);
});

describe('on a mirrored matrix', () =>
  testSolver(localSolver, { problem: hiddenSymmetry, heuristicWork: 20_000, runs: 40 }));
