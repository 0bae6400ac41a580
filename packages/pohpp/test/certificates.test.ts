import { checkCertificate } from '@pohpp/check';
import { Random } from '@pohpp/core';
import { bruteForceCost, ruledProblem, sameCost, smallProblem } from '@pohpp/testkit';
import { expect, test } from 'vitest';
import { solve, solveSync } from '../src';

test('small problems of every form are certified as brute force finds them', async () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = smallProblem(seed);
    const optimum = bruteForceCost(problem);
    const { certificate, exact } = await solve(problem, { certificate: true, threads: 1 });
    const verdict = checkCertificate(problem, certificate.text);
    const where = `seed ${seed}: ${certificate.note}`;
    if (optimum === Infinity) expect(verdict, where).toEqual({ valid: true, status: 'infeasible' });
    else if (exact) expect(verdict, where).toMatchObject({ status: 'optimal', lowerBound: verdict.cost });
    else expect(verdict.cost - verdict.lowerBound, where).toBeLessThan(1e-6 * (1 + Math.abs(optimum)));
    if (optimum < Infinity) expect(sameCost(verdict.cost, optimum), where).toBe(true);
  }
});

const range = (n: number) => Array.from({ length: n }, (_, i) => i);
const clique = (first: number, size: number) => range(size).flatMap((u) => range(u).map((v) => [first + u, first + v]));
const certified = (problem, options = {}) => solve(problem, { certificate: true, threads: 1, ...options });

test.each([
  ['two pieces', [...clique(0, 30), ...clique(30, 30)]],
  ['a cut vertex', [0, 25, 50].flatMap((first) => [...clique(first, 25), [75, first], [75, first + 1]])],
  ['unequal sides', range(30).flatMap((u) => range(32).map((v) => [u, 30 + v]))],
])('a graph too wide to sweep is certified infeasible for %s', async (_, edges) => {
  const { certificate } = await certified({ edges }, { timeLimitSeconds: Infinity });
  expect(checkCertificate({ edges }, certificate.text)).toEqual({ valid: true, status: 'infeasible' });
});

test('a stopped run certifies a bound, and says that this is all', async () => {
  const random = new Random(1);
  const problem = { points: range(150).map(() => [random.int(999), random.int(999)]), metric: 'tsplib-euc-2d' };
  for (const workLimit of [0, 2e6]) {
    const { certificate, cost } = await certified(problem, { workLimit, timeLimitSeconds: Infinity });
    const { lowerBound } = certificate;
    expect(checkCertificate(problem, certificate.text)).toEqual({ valid: true, status: 'feasible', cost, lowerBound });
    expect(certificate.note).toContain('the work ran out');
    if (workLimit > 0) expect(certificate.text).toContain('"tree"');
  }
});

test('under further rules, what is certified is true, and what is not is named', async () => {
  for (let seed = 0; seed < 120; seed++) {
    const problem = ruledProblem(
      seed,
      seed % 2 ? ['windows', 'loads', 'consecutive', 'together', 'families'] : undefined,
    );
    const optimum = bruteForceCost(problem);
    const { status, lowerBound = -Infinity, note, text } = (await certified(problem)).certificate;
    if (text) expect(checkCertificate(problem, text), `seed ${seed}`).toMatchObject({ valid: true, status });
    if (status === 'infeasible') expect(optimum, `seed ${seed}`).toBe(Infinity);
    else if (status !== 'optimal')
      expect(note, `seed ${seed}`).toMatch(/the checker (does not know|leaves out)|digits/);
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-9);
  }
});

test('solveSync refuses the option', () => {
  expect(() => solveSync({ edges: [[0, 1]] }, { certificate: true })).toThrow('use solve');
});

test('a cyclic tour is solved, and told at once that it gets no certificate', async () => {
  const points = [0, 1, 2].map((x) => [x, 0]);
  const result = await solve({ points, precedences: [[1, 0]], tour: true, cyclic: true }, { certificate: true });
  expect(result).toMatchObject({
    cost: 4,
    certificate: { note: 'Nothing is certified: the checker does not know "cyclic".' },
  });
});
