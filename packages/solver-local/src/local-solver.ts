import {
  ALL_FEATURES,
  isPlain,
  solverFromSteps,
  solveWith,
  type Instance,
  type Problem,
  type Result,
  type RunOptions,
  type Solver,
} from '@pohpp/core';
import { greedyOrder } from './construction/nearest-neighbour';
import { furtherBytes, furtherSteps } from './further';
import { WIDTH } from './path/neighbours';
import { NAME, withWorkLeft } from './search/context';
import { search } from './search/search';
import { hurriedOrder, isFreeTour } from './tour/tour-search';

/** What two annealers and the set-up hold per vertex, and per precedence. */
const BYTES_PER_VERTEX = 324;
const BYTES_PER_PAIR = 60;
/** What the search without rules holds at its peak, while it ranks the edges. */
const TOUR_BYTES_PER_VERTEX = 584;
/** One direction's neighbour list. */
const LIST_BYTES_PER_VERTEX = 12 * WIDTH + 4;

function bytesNeeded(instance: Instance): number {
  const { n, costs, pairs, tiers } = instance;
  if (isFreeTour(instance)) return n * TOUR_BYTES_PER_VERTEX;
  const lists = (costs.symmetric ? 1 : 2) * (tiers ? 2 : 1);
  return n * (BYTES_PER_VERTEX + lists * LIST_BYTES_PER_VERTEX) + (BYTES_PER_PAIR * pairs.length) / 2;
}

/** Local search, for any instance. It finds good paths fast, but proves nothing and so runs until it is stopped. */
export const localSolver: Solver = solverFromSteps({
  name: NAME,
  features: ALL_FEATURES,
  estimate: (instance) => ({
    applies: true,
    work: Infinity,
    bytes: (isPlain(instance) ? bytesNeeded : furtherBytes)(instance),
  }),
  *steps(instance, context) {
    if (!isPlain(instance)) return yield* furtherSteps(instance, context, NAME);
    const first = context.board.path ?? hurriedOrder(instance) ?? (yield* greedyOrder(instance));
    context.board.offerPath(first, NAME);
    const spareBytes = context.memoryLimitBytes - bytesNeeded(instance);
    if (spareBytes < 0) return 'memory-limit';
    const { board, peers, seed, note } = context;
    return yield* withWorkLeft(context, (workLeft) =>
      search({ instance, first, board, peers, seed, note, spareBytes, workLeft }),
    );
  },
});

/**
 * Solves a problem by local search alone. It runs until a limit, unless a path meets the trivial lower bound.
 * @throws InputError if the problem or an option is bad.
 */
export function solveLocal(problem: Problem, options?: RunOptions): Result {
  return solveWith(localSolver, problem, options);
}
