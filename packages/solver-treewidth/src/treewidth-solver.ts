import { hasOrder, InputError, MemoryBudget, roundOffMargin, searchFromSteps } from '@pohpp/core';
import { costFunction, requireSupport, type Instance, type SearchContext, type Solver, type Steps } from '@pohpp/core';
import { decompositionFault, type Decomposition } from '@pohpp/graph';
import { Cheapest } from './cheapest';
import { MAX_WIDTH } from './fragments';
import { networkOf } from './network';
import { allPairs, brokenPairs, someOf } from './order-pairs';
import { planOf, planOn, POLYNOMIAL_TREEWIDTH, TOO_WIDE, type SweepPlan } from './plan';
import { scheduleOf } from './schedule';
import { BagSweep } from './sweep';

const NAME = 'treewidth';

/** How many broken precedences the second sweep takes on, and how that number grows with each further one. */
const FIRST_ADDED = 2;
const GROWTH = 2;

/**
 * Sweeps under more and more of the precedences, until the cheapest path keeps them all. Most never need to be kept, and
 * each sweep gives a lower bound. At treewidth 2 they add no states, so there all are kept at once.
 */
function* steps(instance: Instance, { network, decomposition }: SweepPlan, context: SearchContext): Steps {
  const { board, memoryLimitBytes } = context;
  const schedule = scheduleOf(decomposition, instance.n, network.home);
  const atOnce = hasOrder(instance) && decomposition.width <= POLYNOMIAL_TREEWIDTH;
  let pairs = (atOnce ? allPairs(instance) : undefined) ?? new Int32Array();
  yield 2 * instance.n;
  for (let added = FIRST_ADDED; !board.settled; added *= GROWTH) {
    const outcome = yield* MemoryBudget.guard(memoryLimitBytes, function* (memory): Steps {
      const cheapest = new Cheapest(schedule, memory);
      const directed = pairs.length > 0 || !instance.costs.symmetric;
      const found = yield* new BagSweep(network, schedule, pairs, directed, cheapest, memory).run();
      const path = found ? cheapest.path(network, schedule) : undefined;
      const broken = path ? brokenPairs(instance, path) : [];
      if (path && broken.length === 0) board.offerPath(path, NAME);
      board.offerBound(path && broken.length > 0 ? cheapest.cost - roundOff(instance, path) : Infinity, NAME);
      pairs = Int32Array.from([...pairs, ...someOf(broken, added)]);
      return undefined;
    });
    if (outcome) return outcome;
    yield instance.n + instance.pairs.length;
  }
  return undefined;
}

function roundOff(instance: Instance, path: Int32Array): number {
  if (instance.costs.exact) return 0;
  const cost = costFunction(instance);
  const size = (v: number, i: number) => (i > 0 || instance.tour ? Math.abs(cost(path.at(i - 1)!, v)) : 0);
  return roundOffMargin(
    instance.n,
    path.reduce((sum, v, i) => sum + size(v, i), 0),
  );
}

function solverBy(plan: (instance: Instance) => SweepPlan | undefined): Solver {
  return {
    name: NAME,
    estimate(instance) {
      const found = plan(instance);
      return found ? { applies: true, work: found.work, bytes: found.bytes } : { applies: false, why: TOO_WIDE };
    },
    start(instance, context) {
      requireSupport(instance, `The ${NAME} solver`);
      return searchFromSteps(steps(instance, plan(instance)!, context), context.board);
    },
  };
}

/**
 * Exact, for graphs of small treewidth, with costs, one-way arcs, ends and tours. It takes linear time without
 * precedences, and polynomial time under any order at treewidth 2 or along a path decomposition of width 3.
 */
export const treewidthSolver: Solver = solverBy(planOf);

/**
 * The same solver, along a decomposition of your own. Its vertices are numbered as in the instance.
 * Its estimate throws an InputError if that is no decomposition of the instance's graph.
 */
export function treewidthSolverOn(decomposition: Decomposition): Solver {
  return solverBy((instance) => {
    const network = decomposition.width <= MAX_WIDTH ? networkOf(instance) : undefined;
    const fault = network && decompositionFault(network.graph, decomposition);
    if (fault) throw new InputError(fault, { field: 'decomposition' });
    return network && planOn(instance, network, decomposition);
  });
}
