import { Random, solveWithAsync } from '@pohpp/core';
import { expectHonest, forSeeds } from '@pohpp/testkit';
import { expect, test, vi } from 'vitest';
import { solveCuts } from '../src';
import { Diver } from '../src/search/diving';
import { createSolver } from '../src/solver';
import { times } from './problems';

const untimed = { timeLimitSeconds: Infinity };

test('dives take all their decisions back, so the tree proves the same optimum as without them', async () => {
  const dive = vi.spyOn(Diver.prototype, 'dive');
  let dives = 0;
  await forSeeds(12, async (seed) => {
    const random = new Random(seed);
    const matrix = times(22, () => times(22, () => 300 + random.int(100)));
    const problem = { matrix, precedences: times(4, (i) => [2 * i, 2 * i + 1]), start: 21, tour: true };
    dive.mockClear();
    const { cost } = await solveCuts(problem, untimed);
    expect(dive).not.toHaveBeenCalled();
    const result = await solveWithAsync(createSolver({ ascent: 0, diveVertices: 0 }), problem, untimed);
    expect(result.status).toBe('optimal');
    expectHonest(problem, result, cost);
    dives += dive.mock.calls.length;
  });
  dive.mockRestore();
  expect(dives).toBeGreaterThan(5);
});
