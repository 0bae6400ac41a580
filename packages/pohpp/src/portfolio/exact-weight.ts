import type { SearchStatus } from './profile';
import type { Tuning } from './tuning';

/** An exact solver's run, as the portfolio sees it. */
export interface ExactRun {
  readonly estimate: number;
  readonly done: number;
  /** The work that the limits allow. */
  readonly budget: number;
  /** The share of the time left that it would need at its speed so far. 0 if the run is not timed. */
  readonly need: number;
}

/** The work to set the searches up on n vertices and make a first descent. */
export function descentWork(n: number, tuning: Tuning): number {
  return tuning.descentWork + tuning.descentWorkPerVertex * n;
}

/** The work that the searches do before an exact solver begins. It is 0 if a descent would delay the proof by much. */
export function searchLead(n: number, estimate: number, tuning: Tuning): number {
  const descent = descentWork(n, tuning);
  const lead = Math.min(tuning.leadShare * estimate, tuning.leadDescents * descent);
  return lead < descent ? 0 : lead;
}

/** Whether the exact solver is so near its end that more threads would only get in its way. */
export function isShort({ estimate, done, budget, need }: ExactRun, tuning: Tuning): boolean {
  const { shortProofWork, safeShare, leastExactShare } = tuning;
  return estimate <= Math.min(shortProofWork, safeShare * budget) && done < 2 * estimate && need < leastExactShare;
}

/** An exact solver's weight, against searches whose weights add up to 1. `helped` says that other threads search too. */
export function exactWeight(
  run: ExactRun,
  { hasPath, sparse, tight }: SearchStatus,
  { anyPath, helped }: { anyPath: boolean; helped: boolean },
  tuning: Tuning,
): number {
  const { leastExactShare: least, mostExactShare: most } = tuning;
  // The further a proof is out of reach, the more the time is worth to the path.
  if (run.need > tuning.hopelessNeed && hasPath) return 0.5 * (tuning.hopelessNeed / run.need);
  // A search may stop at the first path, and an estimate that was wrong once says little about the rest.
  if (anyPath || run.done >= 2 * run.estimate || run.need > tuning.hopelessNeed) return 0.5;
  let share = helped ? most : Math.min(Math.max(tuning.exactMargin * run.need, least), most);
  if (isShort(run, tuning) && (hasPath || !sparse))
    share = tight && hasPath ? tuning.tightProofShare : tuning.shortProofShare;
  return share / (1 - share);
}
