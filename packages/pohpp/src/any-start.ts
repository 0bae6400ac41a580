// A cyclic tour may begin at any stop that has no predecessor. Each of these beginnings is a tour as solvers know it.
import { combinedOrder, createBoard, estimateOf, searchFromSteps, STEP_WORK, variantOf, waysOf } from '@pohpp/core';
import type { Board, Instance, SearchContext, Solver, Steps } from '@pohpp/core';
import { verticesWhere } from './explain/wording';

/** The work of each beginning's first turn, and how it grows from round to round. */
const FIRST_TURN = 100_000;
const GROWTH = 3;

/** Whether a cyclic tour may begin at a stop. */
function mayBegin(instance: Instance, stop: number): boolean {
  const { starts } = combinedOrder(instance).predecessors;
  return starts[stop] === starts[stop + 1];
}

/** The stops at which a cyclic tour may begin. There is at least one. */
const startsOf = (instance: Instance) => verticesWhere(instance.n, (stop) => mayBegin(instance, stop));

const tourFrom = (instance: Instance, start: number) => variantOf(instance, { start, cyclic: undefined });

/** An instance as it is, or if it is cyclic one of its tours: that from this way, if it may begin there. */
export function withStart(instance: Instance, way = 0): Instance {
  if (!instance.cyclic) return instance;
  const stop = waysOf(instance).stopOf[way]!;
  return tourFrom(instance, mayBegin(instance, stop) ? stop : startsOf(instance)[0]!);
}

/** One start of the tour. It has a board of its own, since a path from another start is no path of its instance. */
interface TourStart {
  readonly tour: Instance;
  board?: Board;
  ended?: boolean;
}

/** Searches from one start afresh, for about this much work, or until it cannot beat the best tour of all. */
function* takeTurn(solver: Solver, beginning: TourStart, work: number, context: SearchContext): Steps {
  // A copy, so that its views are freed with the search.
  const tour = variantOf(beginning.tour, {});
  const board = (beginning.board ??= createBoard(tour));
  beginning.ended = !estimateOf(solver, tour).applies;
  if (beginning.ended) return undefined;
  // Other threads may be at another start, so their paths are of no use here.
  const search = solver.start(tour, { ...context, board, peers: undefined });
  try {
    while (!beginning.ended && search.work < work && board.lowerBound <= context.board.ceiling) {
      const before = search.work;
      beginning.ended = search.advance(STEP_WORK) !== 'running';
      if (board.path && board.cost < context.board.cost) context.board.offerPath(board.path, board.solver!);
      yield search.work - before;
    }
  } finally {
    search.dispose();
  }
  return undefined;
}

/** The starts take turns, each round longer than the last. So only one search holds memory at a time. */
function* takeTurns(solver: Solver, instance: Instance, context: SearchContext): Steps {
  const beginnings = startsOf(instance).map((start): TourStart => ({ tour: tourFrom(instance, start) }));
  const boundOf = ({ board }: TourStart) => board?.lowerBound ?? -Infinity;
  for (let work = FIRST_TURN; ; work *= GROWTH) {
    const open = beginnings.filter((each) => !each.ended && boundOf(each) <= context.board.ceiling);
    for (const beginning of open) yield* takeTurn(solver, beginning, open.length > 1 ? work : Infinity, context);
    context.board.offerBound(
      beginnings.reduce((least, each) => Math.min(least, boundOf(each)), Infinity),
      solver.name,
    );
    if (open.length === 0) return undefined;
  }
}

/** The same solver, which also takes cyclic tours. */
export function fromAnyStart(solver: Solver): Solver {
  return {
    ...solver,
    features: [...(solver.features ?? []), 'cyclic'],
    estimate: (instance) => estimateOf(solver, withStart(instance)),
    start: (instance, context) =>
      instance.cyclic
        ? searchFromSteps(takeTurns(solver, instance, context), context.board)
        : solver.start(instance, context),
  };
}
