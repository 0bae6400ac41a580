import { compile, createBoard, endsConflict, finishTask, Random, solveWith, tourAsPath } from '@pohpp/core';
import { bruteForceCost, expectHonest, forSeeds, sameCost, smallProblem } from '@pohpp/testkit';
import { expect, test } from 'vitest';
import { assignment, boundSolver } from '../src';
import { nearestTwoLength } from '../src/nearest-two';
import { raiseNeighbourBound } from '../src/neighbour-bound';
import { spanningLength } from '../src/spanning-length';
import { raiseTreeBound } from '../src/tree-bound';

const range = (n) => [...Array(n).keys()];
const boundOf = (problem) => solveWith(boundSolver, problem, { timeLimitSeconds: Infinity }).lowerBound;

/** Checks the bounds that `raise` offers on small problems, and returns the share of them that reached the optimum. */
async function shareOfTightBounds(runs, make, raise) {
  let [feasible, tight] = [0, 0];
  await forSeeds(runs, (seed) => {
    const problem = make(seed);
    const { instance: given, scale } = compile(problem);
    if (given.n < 2 || endsConflict(given)) return;
    const instance = tourAsPath(given);
    const optimum = bruteForceCost(problem);
    const tiers = new Set(instance.tiers?.filter((tier) => tier >= 0)).size;
    let bound = -Infinity;
    const sink = {
      cost: seed % 2 ? optimum * scale : Infinity,
      offer: (offered) => (bound = Math.max(bound, offered)),
    };
    raise(instance, Math.max(tiers, 1), sink, seed);
    bound = (instance.costs.exact ? Math.ceil(bound) : bound) / scale;
    expect(bound <= optimum || sameCost(bound, optimum), JSON.stringify([bound, optimum, problem])).toBe(true);
    if (optimum < Infinity) feasible++;
    if (optimum < Infinity && bound >= optimum - 0.02 * Math.abs(optimum)) tight++;
  });
  return tight / feasible;
}

const smallPoints = (seed) => smallProblem(seed, { form: 'points', maxVertices: 9 });

test('the solver claims nothing false, wherever it is stopped', () =>
  forSeeds(400, (seed) => {
    const problem = smallProblem(seed);
    const workLimit = seed % 2 ? undefined : 1 + new Random(seed).int(2000);
    expectHonest(problem, solveWith(boundSolver, problem, { workLimit, timeLimitSeconds: Infinity }));
  }));

test('the tree bound holds on plain and on reduced costs, split at the tiers or not', async () => {
  const share = await shareOfTightBounds(400, smallProblem, (instance, pieces, sink, seed) => {
    const relaxed = seed % 3 ? finishTask(assignment(instance)) : undefined;
    finishTask(raiseTreeBound(instance, seed % 5 ? pieces : 1, sink, relaxed));
  });
  expect(share).toBeGreaterThan(0.4);
});

test('the neighbour bound holds when most arcs are not listed', async () => {
  const share = await shareOfTightBounds(600, smallPoints, (instance, pieces, sink, seed) =>
    finishTask(raiseNeighbourBound(instance, instance.costs, pieces, sink, 1 + (seed % 5))),
  );
  expect(share).toBeGreaterThan(0.1);
});

test('the spanning tree bound holds', async () => {
  const make = (seed) => ({ ...smallPoints(seed), exits: undefined });
  const share = await shareOfTightBounds(200, make, (instance, _, sink) =>
    sink.offer(finishTask(spanningLength(instance, instance.costs))),
  );
  expect(share).toBeGreaterThan(0.1);
});

test('the bound from the nearest two holds', async () => {
  const make = (seed) => ({ ...smallPoints(seed), exits: undefined });
  const share = await shareOfTightBounds(300, make, (instance, _, sink) => {
    if (instance.n > 2) sink.offer(finishTask(nearestTwoLength(instance, instance.costs)));
  });
  expect(share).toBeGreaterThan(0.02);
});

test('on a dense matrix, the bound comes close to a tour in convex position and never passes it', () =>
  forSeeds(6, (seed) => {
    const random = new Random(seed);
    const angles = range(60).map((i) => 2 * (i % 3) + random.real() / 2);
    const points = angles.sort().map((angle) => [Math.cos(angle), Math.sin(angle)]);
    const matrix = points.map(([x, y]) => points.map(([a, b]) => Math.hypot(x - a, y - b)));
    const optimum = matrix.reduce((sum, row, i) => sum + row[(i + 1) % 60], 0);
    const ratio = boundOf({ matrix, tour: true }) / optimum;
    expect(ratio > 0.9 && ratio <= 1, String(ratio)).toBe(true);
  }));

test('tiers that share one line each have to walk it', () => {
  const points = range(3000).map((v) => [v % 1000, 0]);
  const tiers = range(3).map((t) => range(1000).map((i) => 1000 * t + i));
  expect(boundOf({ points, tiers, metric: 'manhattan' })).toBe(3 * 999);
});

test('the gaps between clusters count', () => {
  const points = range(3000).map((v) => [v + 10_000 * Math.floor(v / 100), 0]);
  expect(boundOf({ points, metric: 'manhattan' })).toBe(points.at(-1)[0]);
});

test('many points with exits get a bound', () => {
  const [points, exits] = [0, 1].map((y) => range(3000).map((v) => [v, 5 * y]));
  expect(boundOf({ points, exits, metric: 'manhattan' })).toBe(6 * 2999);
});

test('too little memory is reported', () => {
  const { instance } = compile({ points: range(200).map((v) => [v, v % 7]) });
  const search = boundSolver.start(instance, { board: createBoard(instance), seed: 1, memoryLimitBytes: 1000 });
  expect(search.advance(Infinity)).toBe('memory-limit');
});
