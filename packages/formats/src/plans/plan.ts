import { hasTimes, pathLegs, verify, type Name, type Problem, type ScheduleEntry, type Solution } from '@pohpp/core';
import type { ProblemFile } from '../read-problem';

/** A problem with what its file says beside it: the user's own rows, clock and units. A `ProblemFile` is one. */
export type PlanSource = Pick<ProblemFile, 'problem' | 'sheet' | 'clock' | 'costUnit' | 'timeUnit'>;

/** An entry of a path, or a tour's return. */
export interface PlanStop {
  readonly name: Name;
  readonly cost: number;
  readonly total: number;
  readonly reversed: boolean;
  readonly schedule: ScheduleEntry | undefined;
}

/** @throws InputError if the path does not list each stop once, or uses a missing edge. */
export function planStops(problem: Problem, solution: Solution): PlanStop[] {
  const legs = pathLegs(problem, solution);
  const schedule = hasTimes(problem) || problem.loads ? verify(problem, solution).schedule : undefined;
  const reversed = new Set(solution.reversed?.map(String));
  return legs.map((leg, i) => ({ ...leg, reversed: reversed.has(String(leg.name)), schedule: schedule?.[i] }));
}

/** The unit of a problem's costs for people, such as `min` or `straight-line km`, if it is known. */
export function costUnitOf({ problem, costUnit }: Pick<PlanSource, 'problem' | 'costUnit'>): string | undefined {
  return problem.points && problem.metric === 'haversine' ? 'straight-line km' : costUnit;
}
