import { ALL_FEATURES, searchFromSteps, type Instance, type SearchContext, type Solver, type Steps } from '@pohpp/core';
import type { EngineLoader } from './engine-loader';
import { descentWork, exactWeight, isShort, searchLead, type ExactRun } from './exact-weight';
import { planExact, type PlanInputs } from './plan';
import { statusOf } from './profile';
import { ScheduledSearch } from './scheduled-search';
import { SearchGroup } from './search-group';
import type { ThreadRole } from './thread-role';

/** What a portfolio needs to know of the run that it is part of. */
export interface PortfolioSetup extends PlanInputs {
  readonly loader: EngineLoader;
  readonly role: ThreadRole;
  /** Whether the run ends at the first path, whatever it costs. */
  readonly anyPath?: boolean;
  /** The time to the limit. Without it, the course of a run does not depend on the machine. */
  readonly secondsLeft?: (() => number) | undefined;
}

/** The exact solver of a run, and the work that the searches do before it. */
interface ExactAttempt {
  readonly search: ScheduledSearch;
  readonly lead: number;
  readonly standing: () => ExactRun;
}

/**
 * The solver that runs an exact solver where its estimate fits the budget, and lets the searches take turns on the same
 * board: before it, beside it, and in its place.
 */
export function portfolio(setup: PortfolioSetup): Solver {
  return {
    name: 'auto',
    features: ALL_FEATURES,
    estimate: () => ({ applies: true, work: Infinity, bytes: 0 }),
    start: (instance, context) => searchFromSteps(steps(instance, context, setup), context.board),
  };
}

function* steps(instance: Instance, context: SearchContext, setup: PortfolioSetup): Steps {
  const { tuning, secondsLeft } = setup;
  const { board, seed, memoryLimitBytes } = context;
  const choice = setup.role.leads ? planExact(instance, memoryLimitBytes, setup) : undefined;
  if (!choice) return yield* takeTurns(instance, context, setup);
  const search = new ScheduledSearch(choice.solver, instance, { board, seed, memoryLimitBytes }, tuning);
  const lead = searchLead(instance.n, choice.work, tuning);
  const standing = (): ExactRun => ({
    estimate: choice.work,
    done: search.done,
    budget: setup.workPerVertex * instance.n,
    need: secondsLeft ? search.secondsToReach(choice.work) / secondsLeft() : 0,
  });
  try {
    // A proof that is too quick for the searches to lead is left alone, unless it overruns.
    // On a graph few states may be reachable, so a short try shows an estimate that was far too high.
    const descent = descentWork(instance.n, tuning);
    const patience = Math.min(2 * choice.work, tuning.safeShare * standing().budget);
    const alone = lead === 0 ? descent + patience : instance.costs.kind === 'arcs' ? descent : 0;
    while (search.alive && search.done < alone) yield search.turn();
    const rest = { ...context, memoryLimitBytes: memoryLimitBytes - (search.alive ? choice.bytes : 0) };
    return yield* takeTurns(instance, rest, setup, { search, lead, standing });
  } finally {
    search.dispose();
  }
}

function* takeTurns(instance: Instance, context: SearchContext, setup: PortfolioSetup, proof?: ExactAttempt): Steps {
  const { loader, role, tuning, anyPath = false } = setup;
  const group = new SearchGroup(instance, context, setup);
  // Under a tight order, a descent or a narrow beam comes near the optimum, and more gains little.
  const tightLead = Math.max(descentWork(instance.n, tuning), tuning.tightLeadShare * (proof?.lead ?? 0));
  const lead = Math.min(proof?.lead ?? 0, group.profile.tight ? tightLead : Infinity);
  try {
    for (let now = 0; ;) {
      const status = statusOf(group.profile, context.board, tuning);
      const weights = group.weights(status);
      const exact = proof?.search.alive ? proof.standing() : undefined;
      if (loader.pending || (group.loading && weights.size === 0 && !exact)) {
        yield 0;
        continue;
      }
      // On a sparse graph the searches may well find no path at all, so they get no lead.
      if (proof && exact && (group.done >= lead || status.sparse || weights.size === 0))
        weights.set(proof.search, exactWeight(exact, status, { anyPath, helped: role.helped }, tuning));
      role.wantsWorkers ||= !exact || !isShort(exact, tuning);

      const search = furthestBehind(weights);
      if (!search) return 'memory-limit';
      // One that was paused or has just joined starts level with the others, not with a debt to collect.
      now = search.virtualTime = Math.max(search.virtualTime, now);
      const done = search.turn();
      search.virtualTime += done / weights.get(search)!;
      yield done;
    }
  } finally {
    group.dispose();
  }
}

function furthestBehind(weights: ReadonlyMap<ScheduledSearch, number>): ScheduledSearch | undefined {
  let behind: ScheduledSearch | undefined;
  for (const search of weights.keys()) if (!behind || search.virtualTime < behind.virtualTime) behind = search;
  return behind;
}
