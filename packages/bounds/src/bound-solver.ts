import { arcCapacity, solverFromSteps, type Instance, type SearchContext, type Solver, type Steps } from '@pohpp/core';
import { ranksExactly } from '@pohpp/spatial';
import { assignment } from './assignment';
import { nearestTwoLength } from './nearest-two';
import { NEIGHBOUR_BYTES, raiseNeighbourBound } from './neighbour-bound';
import { spanningLength } from './spanning-length';
import { tierPieces } from './tiers';
import { raiseTreeBound, type BoundSink } from './tree-bound';

const NAME = 'bounds';

/** Below this many points, listing all arcs is about as quick as finding neighbours. */
const LEAST_POINTS_TO_INDEX = 100;
/** Above this many, all arcs would take seconds to tell little more than the neighbours. */
const MOST_POINTS_TO_LIST = 2500;
/** Above this many, a spanning tree takes so long that a quicker bound comes first. */
const MOST_POINTS_TO_SPAN_FIRST = 50_000;

/** The useful arcs, their copy in the assignment, their edges, and the arrays per vertex. */
const listBytes = (instance: Instance): number => 48 * arcCapacity(instance) + 200 * instance.n;

function plan({ n, costs }: Instance): { indexes: boolean; lists: boolean } {
  if (costs.kind !== 'points' || !ranksExactly(costs.metric)) return { indexes: false, lists: true };
  return { indexes: n >= LEAST_POINTS_TO_INDEX, lists: n <= MOST_POINTS_TO_LIST };
}

function* steps(instance: Instance, { board, memoryLimitBytes }: SearchContext): Steps {
  const { n, costs } = instance;
  const { indexes, lists } = plan(instance);
  const pieces = tierPieces(instance);
  const sink: BoundSink = {
    get cost() {
      return board.cost;
    },
    offer: (bound) => board.offerBound(bound, NAME),
  };
  if (indexes && costs.kind === 'points') {
    if (n * NEIGHBOUR_BYTES > memoryLimitBytes) return 'memory-limit';
    if (costs.symmetric && n > MOST_POINTS_TO_SPAN_FIRST) sink.offer(yield* nearestTwoLength(instance, costs));
    if (costs.symmetric) sink.offer(yield* spanningLength(instance, costs));
    yield* raiseNeighbourBound(instance, costs, pieces, sink);
  }
  if (!lists) return undefined;
  if (listBytes(instance) > memoryLimitBytes) return 'memory-limit';

  // Symmetric costs fill an assignment with cycles of two, so there the tree comes first.
  if (costs.symmetric) yield* raiseTreeBound(instance, pieces, sink);
  const relaxed = yield* assignment(instance);
  sink.offer(relaxed?.bound ?? Infinity);
  if (!relaxed) return undefined;
  if (!costs.symmetric) yield* raiseTreeBound(instance, pieces, sink, relaxed);
  if (pieces > 1) yield* raiseTreeBound(instance, 1, sink, relaxed);
  return undefined;
}

/**
 * Finds no path, but posts rising lower bounds, the cheapest first, and finishes when they have converged: from nearest
 * neighbours for many points, and from the assignment and the Lagrangian tree wherever all arcs can be listed.
 */
export const boundSolver: Solver = solverFromSteps({
  name: NAME,
  estimate: (instance) => ({
    applies: true,
    work: Infinity,
    bytes: plan(instance).indexes ? instance.n * NEIGHBOUR_BYTES : listBytes(instance),
  }),
  steps,
});
