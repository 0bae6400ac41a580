import { compile, InputError, Random, solveWithAsync } from '@pohpp/core';
import { chains, hiddenPath, randomMatrix } from '@pohpp/generators';
import { solveWidth } from '@pohpp/solver-width';
import { expectHonest, forSeeds } from '@pohpp/testkit';
import { expect, test } from 'vitest';
import { cutsSolver, solveCuts } from '../src';
import { createSolver } from '../src/solver';
import { times } from './problems';

const untimed = { timeLimitSeconds: Infinity };

test('interleaved chains get the optimum of the width solver', () =>
  forSeeds(6, async (seed) => {
    const problem = chains({ chains: 4, length: 4, crossings: 2, points: seed % 2 === 0, seed });
    const result = await solveCuts(problem, untimed);
    expect(result.status).toBe('optimal');
    expectHonest(problem, result, solveWidth(problem, untimed).cost);
  }));

test('a large dense order gets a good bound from the ascent, and keeps it valid in the simplex method', async () => {
  const problem = randomMatrix({ vertices: 150, density: 0.93, seed: 1 });
  const optimum = solveWidth(problem, untimed).cost!;
  const result = await solveWithAsync(createSolver({ ascent: 0, diveVertices: 0 }), problem, {
    ...untimed,
    workLimit: 12e6,
  });
  expectHonest(problem, result, optimum);
  expect(result.lowerBound).toBeGreaterThan(0.9 * optimum);
});

test('the undirected and the directed formulation agree', () =>
  forSeeds(5, async (seed) => {
    const random = new Random(seed);
    const points = times(36, () => [random.int(1000), random.int(1000)] as const);
    const matrix = points.map(([x, y]) => points.map(([p, q]) => Math.round(Math.hypot(x - p, y - q))));
    // A toll for leaving each vertex adds the same to every tour, and spoils the symmetry.
    const tolled = matrix.map((row, u) => row.map((cost) => cost + u));
    const undirected = await solveCuts({ matrix, tour: true }, untimed);
    const directed = await solveCuts({ matrix: tolled, tour: true }, untimed);
    expect([undirected.status, directed.status]).toEqual(['optimal', 'optimal']);
    expect(directed.cost).toBe(undirected.cost! + (36 * 35) / 2);
  }));

test('a common part of 1e12, or a unit of 1e-4, changes nothing but the figure', async () => {
  const random = new Random(5);
  const matrix = times(60, () => times(60, () => random.int(100)));
  const solve = (change: (cost: number) => number) =>
    solveCuts({ matrix: matrix.map((row) => row.map(change)), precedences: [[7, 3]] }, untimed);
  const { cost } = await solve((c) => c);
  expect(await solve((c) => c + 1e12)).toMatchObject({ status: 'optimal', cost: cost! + 59e12 });
  expect(await solve((c) => c / 1e4)).toMatchObject({ status: 'optimal', cost: cost! / 1e4 });
});

test('it finds the path hidden in a sparse graph', async () => {
  const problem = hiddenPath({ vertices: 120, degree: 4, pairs: 0, seed: 2 });
  expect(await solveCuts(problem, untimed)).toMatchObject({ status: 'optimal', cost: 119 });
});

test('it says why it does not apply to a very large problem', async () => {
  const problem = { points: times(2500, (i) => [i, 0]) };
  expect(cutsSolver.estimate(compile(problem).instance)).toEqual({
    applies: false,
    why: expect.stringContaining('2000'),
  });
  await expect(solveCuts(problem)).rejects.toThrow(InputError);
});

test('it gives up when its tables do not fit', async () => {
  const result = await solveCuts({ points: times(400, (i) => [i, i % 7]) }, { memoryLimitMb: 4 });
  expect(result).toMatchObject({ status: 'unknown', stoppedBy: 'memory-limit' });
});
