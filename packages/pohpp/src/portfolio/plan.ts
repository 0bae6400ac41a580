// What `auto` decides about an instance before it searches. `analyze` asks the same functions.
import { estimateOf, limitsOf, WORK_PER_SECOND, type Instance, type RunOptions } from '@pohpp/core';
import { profileOf, type InstanceProfile, type SearchStatus } from './profile';
import type { ExactEntry, SearchEntry, SolverList } from './solver-list';
import type { Tuning } from './tuning';

/** What a plan depends on, besides the instance and the memory. */
export interface PlanInputs {
  readonly solvers: SolverList;
  readonly tuning: Tuning;
  /** The work that the limits allow for each vertex, so that a part of the instance gets its share. */
  readonly workPerVertex: number;
}

/** An exact solver with its estimate. */
export interface ExactChoice extends ExactEntry {
  readonly work: number;
  readonly bytes: number;
}

interface PlannedSearch {
  readonly entry: SearchEntry;
  /** The memory for each of its copies. */
  readonly bytes: number;
}

export interface SearchPlan {
  readonly profile: InstanceProfile;
  readonly searches: readonly PlannedSearch[];
}

/** The work that these limits allow for each of n vertices. It comes from the limits as given, never from a clock. */
export function workPerVertex(options: RunOptions, n: number): number {
  const { workLimit, timeLimitSeconds } = limitsOf(options);
  return Math.min(workLimit, timeLimitSeconds * WORK_PER_SECOND) / n;
}

/** The work below which asking the next solver for its estimate would cost more than it could save. */
const negligibleWork = (n: number) => 1000 + 40 * n;

/** The exact solver with the least estimated work, among those that fit both limits. */
export function planExact(instance: Instance, memoryBytes: number, inputs: PlanInputs): ExactChoice | undefined {
  const { solvers, tuning } = inputs;
  const work = tuning.exactWorkShare * inputs.workPerVertex * instance.n;
  const bytes = tuning.exactMemoryShare * memoryBytes;
  let best: ExactChoice | undefined;
  for (const entry of solvers.exact) {
    if ((entry.leastWorkPerVertex ?? 0) * instance.n > (best?.work ?? work)) continue;
    if (entry.needsFewArcs && instance.costs.complete && best) continue;
    const estimate = estimateOf(entry.solver, instance);
    if (!estimate.applies || estimate.bytes > bytes || estimate.work > (best?.work ?? work)) continue;
    best = { ...entry, work: estimate.work, bytes: estimate.bytes };
    if (best.work <= negligibleWork(instance.n)) break;
  }
  return best;
}

/**
 * The searches that apply and may get time, each with the memory that it needs and a part of what is then left. One
 * whose need does not fit gets just that part, and does what it can with it.
 */
export function planSearches(
  instance: Instance,
  { memoryBytes, threads, hasPath }: { memoryBytes: number; threads: number; hasPath: boolean },
  { solvers, tuning }: PlanInputs,
): SearchPlan {
  const profile = profileOf(instance, tuning);
  const late: SearchStatus = { ...profile, hasPath: true, gap: 0, nearProof: true };
  const sureOfPath = hasPath || (profile.plain && instance.costs.complete);
  const copiesOf = (entry: SearchEntry) => (entry.everyThread ? threads : 1);
  const needs: PlannedSearch[] = [];
  let [spare, claims] = [memoryBytes, 0];
  for (const entry of solvers.searches) {
    const estimate = estimateOf(entry.solver, instance);
    if (!estimate.applies || (sureOfPath && entry.share(late) === 0)) continue;
    const bytes = copiesOf(entry) * estimate.bytes <= spare ? estimate.bytes : 0;
    needs.push({ entry, bytes });
    spare -= copiesOf(entry) * bytes;
    claims += entry.memory;
  }
  const searches = needs.map(({ entry, bytes }) => ({
    entry,
    bytes: bytes + (spare * entry.memory) / claims / copiesOf(entry),
  }));
  return { profile, searches };
}

/** The search that has the greatest share until there is a path. */
export function firstSearch({ profile, searches }: SearchPlan): SearchEntry | undefined {
  const status: SearchStatus = { ...profile, hasPath: false, gap: 1, nearProof: false };
  const entries = searches.map(({ entry }) => entry).filter((entry) => !entry.joinsLate);
  return entries.sort((a, b) => b.share(status) - a.share(status))[0];
}
