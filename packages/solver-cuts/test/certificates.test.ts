import { checkCertificate } from '@pohpp/check';
import { compile, createBoard, Random, tourAsPath, type Problem } from '@pohpp/core';
import { solveWidth } from '@pohpp/solver-width';
import { beforeAll, expect, test } from 'vitest';
import { cutsSolver, Journal } from '../src';
import { createSolver } from '../src/solver';
import { times } from './problems';

const DENOMINATOR = 2 ** 16;

beforeAll(() => cutsSolver.prepare());

/** Points with some noise on their distances, which makes the LP fractional. */
function problemOf(random: Random, n: number): Problem {
  const points = times(n, () => [random.int(60), random.int(60)]);
  const [noise, density] = [random.pick([1, 1, 8, 60]), random.pick([1, 1, 0.7, 0.35])];
  const distance = (u, v) => Math.round(Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]));
  const rows = times(n, (u) => times(n, (v) => (random.chance(density) ? distance(u, v) + random.int(noise) : null)));
  const precedences = times(random.pick([0, n >> 2, n >> 1, n]), () => {
    const first = random.int(n - 1);
    return [first, first + 1 + random.int(n - 1 - first)];
  });
  return {
    matrix: noise === 1 ? rows.map((row, u) => row.map((cost, v) => (v < u ? rows[v][u] : cost))) : rows,
    precedences,
    ...(random.chance(0.6) && { start: 0, tour: random.chance(0.5) }),
    ...(random.chance(0.2) && { end: n - 1 }),
  };
}

/** The certificate of a search that is stopped after so much work, as a header and steps; undefined if it shows nothing. */
function certify(problem: Problem, work: number, ascent = Infinity) {
  const instance = tourAsPath(compile(problem).instance);
  const board = createBoard(instance);
  const journal = new Journal(DENOMINATOR);
  const search = createSolver({ ascent, diveVertices: 0 }, journal).start(instance, {
    board,
    seed: 1,
    memoryLimitBytes: 1e9,
  });
  search.advance(work);
  search.dispose();
  const bound = Math.min(journal.bound, board.cost);
  if (!Number.isFinite(bound)) return undefined;
  const vertices = problem.matrix.length;
  const path = board.path && Array.from(board.path.subarray(0, vertices));
  const header = { format: 'pohpp-certificate', version: 1, vertices, path, unit: 1, denominator: DENOMINATOR, bound };
  return { header, steps: journal.steps(bound).map((step) => JSON.parse(step)), board };
}

const textOf = (header, steps) => [header, ...steps].map((line) => JSON.stringify(line)).join('\n');
const optimumOf = (problem) => solveWidth(problem).cost ?? Infinity;

test('the checker accepts the bound of every search, finished or stopped, and every kind of step occurs', () => {
  const kinds = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const random = new Random(seed);
    const problem = problemOf(random, 8 + random.int(22));
    const made = certify(problem, random.pick([1e5, 5e5, 3e6]), random.pick([0, Infinity]));
    if (!made) continue;
    for (const [kind] of made.steps) kinds.add(kind);
    const verdict = checkCertificate(problem, textOf(made.header, made.steps));
    expect(verdict, `seed ${seed}`).toMatchObject({ valid: true, lowerBound: made.header.bound });
    expect(made.header.bound, `seed ${seed}`).toBeGreaterThanOrEqual(made.board.lowerBound);
  }
  expect([...kinds].sort()).toEqual('bound comb drop empty entries exits interlock split subtour'.split(' '));
});

/** Changes one number, or drops, repeats or moves one entry, somewhere in a nested list. */
function mutate(random: Random, steps) {
  let list = steps;
  for (
    let next = random.pick(list);
    Array.isArray(next) && next.length > 0 && random.chance(0.85);
    next = random.pick(list)
  )
    list = next;
  const at = random.int(list.length);
  if (typeof list[at] === 'number' && random.chance(0.7))
    list[at] += random.pick([-1, 1]) * random.pick([1, 2, DENOMINATOR, 9 * DENOMINATOR]);
  else if (random.chance(0.5)) list.splice(at, 1);
  else list.splice(random.int(list.length), 0, ...(random.chance(0.5) ? list.splice(at, 1) : [list[at]]));
}

/** The problem with an arc cheaper, a precedence fewer, or an end freed. */
function eased(random: Random, problem: Problem): Problem {
  const n = problem.matrix.length;
  const [u, v, dropped] = [random.int(n), random.int(n), random.int(problem.precedences.length + 1)];
  return random.pick([
    { ...problem, matrix: problem.matrix.map((row, i) => row.map((cost, j) => (i === u && j === v ? -5 : cost))) },
    { ...problem, precedences: problem.precedences.filter((_, i) => i !== dropped) },
    { ...problem, end: undefined },
  ]);
}

test('whatever is accepted after a certificate or its problem was changed is true', () => {
  const tally = { accepted: 0, falseClaims: 0 };
  for (let seed = 0; seed < 56; seed++) {
    const random = new Random(seed);
    const original = problemOf(random, 8 + random.int(4));
    const made = certify(original, Infinity);
    for (const problem of made ? [original, ...times(4, () => eased(random, original))] : []) {
      const optimum = optimumOf(problem);
      for (let round = 0; round < 30; round++) {
        const steps = structuredClone(made.steps);
        for (let left = random.int(3); left > 0 && steps.length > 0; left--) mutate(random, steps);
        const bound = random.pick([made.header.bound, optimum, optimum + 1]);
        const verdict = checkCertificate(problem, textOf({ ...made.header, path: undefined, bound }, steps));
        if (bound > optimum) tally.falseClaims++;
        if (verdict.valid) tally.accepted++;
        if (verdict.valid) expect(verdict.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      }
    }
  }
  expect(Math.min(tally.accepted, tally.falseClaims)).toBeGreaterThan(1000);
});
