import { WORK_PER_SECOND } from '@pohpp/core';

const seconds = (time: number) => time * WORK_PER_SECOND;

/** The numbers that steer `auto`. None of them can make an answer wrong. Amounts of work are in the solvers' units. */
export const TUNING = {
  /** One search's turn: short enough to share fairly, long enough to keep its data in the cache. */
  turnWork: seconds(0.002),
  /** The backtracking that a small graph with equal costs begins with. */
  backtrackFirstWork: seconds(0.005),
  /** From this many vertices, a matrix gets a greedy path before anything else is asked of it. */
  greedyFirstVertices: 40,

  /** An order is tight if it decides more than this share of all pairs. */
  tightOrder: 0.4,
  /** It is wide all the same if it leaves more vertices than this on one level. */
  wideOrder: 20,
  /** With more of the arcs than this, local search gets round the missing ones with ease. */
  sparseArcs: 0.6,
  /** Within this gap a proof may be near. */
  smallGap: 0.02,
  /** The path has stalled once the work is this many times that at its last improvement, and this much for each vertex. */
  stallRatio: 2,
  stallWorkPerVertex: 50_000,
  /** A search is idle once its work is this many times that at its last progress, and this much more. */
  idleRatio: 3,
  idleWork: seconds(0.075),

  /** The parts of the limits that an exact solver's estimate must fit. The rest is for the searches beside it. */
  exactWorkShare: 0.6,
  exactMemoryShare: 0.9,
  /** Setting the searches up and a first descent take about this much work, and this much more for each vertex. */
  descentWork: seconds(0.0025),
  descentWorkPerVertex: 150,
  /** The searches go before an exact solver for this share of its estimate, and for at most this many descents. */
  leadShare: 0.1,
  leadDescents: 10,
  /** Under a tight order they keep this share of that lead, or one descent. */
  tightLeadShare: 0.55,
  /** A proof that is due within this much work is worth waiting for. */
  shortProofWork: seconds(1.5),
  /** Estimates and machines both vary, so only this part of the budget is ever staked on a proof alone. */
  safeShare: 0.2,
  /** An exact solver's part of the time: while its proof is short. */
  shortProofShare: 0.92,
  /** The same under a tight order, where local search has little to add before the proof. */
  tightProofShare: 0.99,
  /** The least and the most while it is long. */
  leastExactShare: 0.75,
  mostExactShare: 0.95,
  /** Its margin over the part of the time that it needs; and the need past which only a wrong estimate can save it. */
  exactMargin: 1.3,
  hopelessNeed: 1.2,

  /** The work that the first searches do alone: by vertices, of which those past the first count less, and by arcs. */
  joinWorkPerVertex: 2000,
  joinFirstVertices: 1000,
  joinWorkPerLaterVertex: 400,
  joinWorkPerArc: 8,
  /** The most of the budget, and of the time, that this may take. */
  joinBudgetShare: 0.3,
  joinTimeShare: 0.5,
  /** A solver that has to be loaded waits this long, so that easy instances never pay for it. */
  loadWork: seconds(0.05),
  /** Users want the path more than the bound, so a fall in cost counts this many times a rise of the bound. */
  pathWorth: 3,
  /** How fast old progress fades, against a search's whole work: its latest half or so counts. */
  fading: 2,
  /** A search that, given all the work so far again, would close this share of the gap, has earned half the reward. */
  notableProgress: 0.2,
  /** The reward for progress, against shares that add up to 1; and the least share that can earn all of it. */
  reward: 1.5,
  fullRewardShare: 0.15,

  /** Workers start once the searches have done this much, so a small problem never pays for one. */
  workerDelayWork: seconds(0.02),
  /** From this many vertices they start with the searches. */
  workersAtOnceVertices: 1000,
  /** The share of a thread that the searches which run everywhere always keep. */
  leastFill: 0.1,
};

export type Tuning = Readonly<typeof TUNING>;
