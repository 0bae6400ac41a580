import { isPlain, Random, solverFromSteps, tourAsPath } from '@pohpp/core';
import type { Instance, Search, SearchContext, Steps } from '@pohpp/core';
import { NAME } from '../search/context';
import { hasUsedKernel } from './kernel';
import { inKernel } from './matrix-search';
import { suitsKernel } from './matrix-tables';

const WORK_PER_VERTEX = 500;
/** In less time than this, code that has yet to be compiled gets nowhere, so the descent takes all of it. */
const LEAST_SECONDS = 0.2;

function* descend(instance: Instance, context: SearchContext, takesAll: boolean): Steps {
  const { board, seed, note, memoryLimitBytes } = context;
  const workLeft = context.workLeft ?? (() => Infinity);
  const length = (done: number) => (takesAll ? 0.9 * (done + workLeft()) : WORK_PER_VERTEX * instance.n);
  yield* inKernel({ instance, note, spareBytes: memoryLimitBytes, workLeft }, new Random(seed), (setup) => {
    const annealer = setup.createAnnealer((path) => void board.offerPath(path, NAME));
    return annealer.run(annealer.greedyOrder(), { length });
  });
  return undefined;
}

/**
 * A short search for a first path through a one-way matrix, before anything else has started. It is undefined for other
 * instances, and after a thread's first, since the other solvers' code is compiled by then.
 * @internal
 */
export function firstDescent(instance: Instance, context: SearchContext, secondsLeft: number): Search | undefined {
  if (hasUsedKernel() || instance.costs.kind !== 'matrix') return undefined;
  if (!isPlain(instance) || !suitsKernel(tourAsPath(instance))) return undefined;
  return solverFromSteps({
    name: NAME,
    estimate: () => ({ applies: true, work: Infinity, bytes: 0 }),
    steps: (path, own) => descend(path, own, secondsLeft < LEAST_SECONDS),
  }).start(instance, context);
}
