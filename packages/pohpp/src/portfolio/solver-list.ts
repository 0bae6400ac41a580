import type { Solver } from '@pohpp/core';
import type { InstanceProfile, SearchStatus } from './profile';

/** A solver whose estimate is finite, and which is run when that fits the budget. */
export interface ExactEntry {
  readonly solver: Solver;
  /** Why it is quick when it is, as a clause for a person. */
  readonly because: string;
  /** It never takes less, so it is not asked for an estimate, which takes time too, where that would be too much. */
  readonly leastWorkPerVertex?: number;
  /** Whether it gains only by missing arcs, and so is not asked about complete costs once another solver fits. */
  readonly needsFewArcs?: boolean;
}

/** An open-ended search, which takes turns with the others. */
export interface SearchEntry {
  readonly solver: Solver;
  /**
   * Its claim on the time, relative to the others', before its progress is counted. 0 pauses it. One that claims nothing
   * once there is a path and a small gap is left out of a run that is sure to have a path.
   */
  readonly share: (status: SearchStatus) => number;
  /** Its claim on the memory that is left when each search has what it needs, relative to the others'. */
  readonly memory: number;
  /** Whether it waits until the others have found a good path. Starting all at once would slow each one's start. */
  readonly joinsLate?: boolean;
  /** Its claim at the start of a run. Where that is above 0, it is itself a quick way to a good path and does not wait. */
  readonly firstShare?: (profile: InstanceProfile) => number;
  /** Whether a copy runs on every thread, each with its own seed. Other searches run on one. */
  readonly everyThread?: boolean;
  /** Whether those copies split the work, through their context's `peers`. At most one search of an instance may. */
  readonly splitsWork?: boolean;
}

/** The solvers of a portfolio. Those that decline an instance are skipped, and the rest share their time. */
export interface SolverList {
  /** Those with the cheapest estimates first. */
  readonly exact: readonly ExactEntry[];
  /** Where memory is short, the earlier ones get it. */
  readonly searches: readonly SearchEntry[];
}
