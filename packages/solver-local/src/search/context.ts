import { WORK_PER_SECOND, type Board, type Instance, type Peers, type SearchContext, type Task } from '@pohpp/core';

export const NAME = 'local';

/** A search that is not told its budget plans for this much work. */
const USUAL_BUDGET = 3 * WORK_PER_SECOND;

/** What a search is given. */
export interface SearchInput {
  /** An open path's instance, and an order of its vertices that obeys the rules. */
  readonly instance: Instance;
  readonly first: Int32Array;
  readonly board: Pick<Board, 'path' | 'offerPath'>;
  /** Its messages are orders of all the vertices. */
  readonly peers?: Peers | undefined;
  readonly seed: number;
  readonly note?: SearchContext['note'];
  /** What it may take for tables that only make it faster. */
  readonly spareBytes: number;
  /** The work that it can still expect to be given; 0 once it has outlived that. */
  readonly workLeft: () => number;
}

/** The steps of a search, which is told the work that is left: by the caller's measure, or else by counting. */
export function* withWorkLeft(context: SearchContext, begin: (workLeft: () => number) => Task<never>): Task<never> {
  let counted = context.workBudget ?? USUAL_BUDGET;
  const steps = begin(() => Math.max(0, context.workLeft?.() ?? counted));
  try {
    for (;;) {
      const work = steps.next().value;
      counted -= work;
      yield work;
    }
  } finally {
    steps.return(undefined as never);
  }
}
