import { workForecast, type Instance, type SearchContext } from '@pohpp/core';
import { planSearches } from './plan';
import type { PortfolioSetup } from './portfolio';
import { statusOf, type InstanceProfile, type SearchStatus } from './profile';
import { ScheduledSearch } from './scheduled-search';
import type { SearchEntry } from './solver-list';
import type { Tuning } from './tuning';

/** The work in which local search sets itself up and finds a good path. */
function headStart({ vertices, listedArcs }: InstanceProfile, tuning: Tuning): number {
  const first = Math.min(vertices, tuning.joinFirstVertices);
  const byVertices = tuning.joinWorkPerVertex * first + tuning.joinWorkPerLaterVertex * (vertices - first);
  return byVertices + tuning.joinWorkPerArc * listedArcs;
}

/** The open-ended searches of one instance on one thread, and how they divide their time. */
export class SearchGroup {
  readonly profile: InstanceProfile;
  /** Whether, at the last call of `weights`, a search was waiting for its engine. */
  loading = false;
  readonly #setup: PortfolioSetup;
  readonly #entries: readonly SearchEntry[];
  readonly #searches: readonly ScheduledSearch[];
  /** For each search, the work that the others do before it joins them. */
  readonly #delays: readonly number[];
  /** Each search's least claim, until they have together done `#firstWork`. */
  readonly #firstShares: readonly number[];
  readonly #firstWork: number;
  /** On a slow machine they join by the clock instead, apart from those that would first have to be loaded. */
  readonly #joinAtSecondsLeft: number;
  readonly #board: SearchContext['board'];
  /** The best path's cost, and the work that they had done when it was found. */
  #improvement = { cost: Infinity, done: 0 };

  constructor(instance: Instance, context: SearchContext, setup: PortfolioSetup) {
    const { role, tuning, secondsLeft } = setup;
    const { board, seed, note, peers } = context;
    const memoryBytes = Math.max(0, context.memoryLimitBytes - role.workerBytes);
    const plan = planSearches(instance, { memoryBytes, threads: role.threads, hasPath: !!board.path }, setup);
    const budget = setup.workPerVertex * instance.n;
    const ahead = headStart(plan.profile, tuning);
    const late = Math.min(ahead, tuning.joinBudgetShare * budget);
    this.#joinAtSecondsLeft = (1 - tuning.joinTimeShare) * (secondsLeft?.() ?? 0);
    this.profile = plan.profile;
    this.#setup = setup;
    this.#board = board;
    this.#entries = plan.searches.map(({ entry }) => entry);
    this.#firstShares = this.#entries.map(({ firstShare }) => firstShare?.(plan.profile) ?? 0);
    this.#firstWork = 2 * ahead;
    this.#delays = this.#entries.map(({ solver, joinsLate }, i) =>
      Math.max(solver.prepare ? tuning.loadWork : 0, joinsLate && !this.#firstShares[i] ? late : 0),
    );
    const status: SearchStatus = { ...statusOf(plan.profile, board, tuning), hasPath: true, gap: 0.5 };
    const shares = this.#entries.reduce((sum, entry) => sum + entry.share(status), 0);
    this.#searches = plan.searches.map(({ entry, bytes }, i) => {
      const own: SearchContext = {
        board,
        seed,
        note,
        memoryLimitBytes: bytes,
        workBudget: budget < Infinity && shares > 0 ? (budget * entry.share(status)) / shares : undefined,
        workLeft: secondsLeft && workForecast(() => this.#searches[i]!.done, secondsLeft),
        peers: entry.splitsWork ? peers : undefined,
      };
      return new ScheduledSearch(entry.solver, instance, own, tuning);
    });
  }

  /** The work that they have done together. */
  get done(): number {
    return this.#searches.reduce((sum, { done }) => sum + done, 0);
  }

  /** The searches that may take a turn now, with weights that add up to 1. */
  weights(standing: SearchStatus): Map<ScheduledSearch, number> {
    const { role, tuning } = this.#setup;
    const status = { ...standing, stalled: standing.hasPath && this.#hasStalled() };
    const { done } = this;
    const claims = this.#searches.map(({ alive, idle }, i) => {
      const least = done < this.#firstWork && !idle ? this.#firstShares[i]! : 0;
      return alive ? Math.max(this.#entries[i]!.share({ ...status, idle }), least) : 0;
    });
    const parts = role.partsOf(this.#entries, claims, tuning.leastFill);
    const shares = this.#ready(parts, done);
    // A search need not wait for others that have ended.
    return this.#rewarded(shares.size > 0 ? shares : this.#ready(parts, Infinity), done);
  }

  dispose(): void {
    for (const search of this.#searches) search.dispose();
  }

  #hasStalled(): boolean {
    const { stallRatio, stallWorkPerVertex } = this.#setup.tuning;
    const { done } = this;
    if (this.#board.cost < this.#improvement.cost) this.#improvement = { cost: this.#board.cost, done };
    return done > Math.max(stallRatio * this.#improvement.done, stallWorkPerVertex * this.profile.vertices);
  }

  #ready(parts: readonly number[], done: number): Map<ScheduledSearch, number> {
    const shares = new Map<ScheduledSearch, number>();
    const { loader, secondsLeft } = this.#setup;
    const overdue = secondsLeft !== undefined && secondsLeft() < this.#joinAtSecondsLeft;
    this.loading = false;
    parts.forEach((part, i) => {
      const { solver } = this.#entries[i]!;
      if (part === 0 || (done < this.#delays[i]! && (!overdue || solver.prepare))) return;
      const state = loader.request(solver);
      if (state === 'ready') shares.set(this.#searches[i]!, part);
      this.loading ||= state === 'loading';
    });
    return shares;
  }

  /**
   * Adds a reward for the searches that are narrowing the gap. It is added, not multiplied, so that a search can take
   * the lead where its share underrates it.
   */
  #rewarded(weights: Map<ScheduledSearch, number>, done: number): Map<ScheduledSearch, number> {
    const { notableProgress, reward, fullRewardShare } = this.#setup.tuning;
    let [shares, paces, total] = [0, notableProgress / (done + 1), 0];
    for (const [search, share] of weights) {
      shares += share;
      paces += search.pace;
    }
    for (const [search, share] of weights) {
      const part = share / shares;
      const weight = part + (Math.min(1, part / fullRewardShare) * reward * search.pace) / paces;
      weights.set(search, weight);
      total += weight;
    }
    for (const [search, weight] of weights) weights.set(search, weight / total);
    return weights;
  }
}
