import type { Board, Instance, Search, SearchContext, Solver } from '@pohpp/core';
import type { Tuning } from './tuning';

/** The share of the gap that a turn has closed, with a better path counted at its worth. */
function progress(cost: number, lowerBound: number, board: Board, pathWorth: number): number {
  const closed = (pathWorth * (cost - board.cost) + board.lowerBound - lowerBound) / (cost - lowerBound);
  // Without a path there is no gap to measure by.
  return Number.isFinite(closed) ? closed : 0;
}

/** One solver's place in a portfolio: its search, the turns it has had, and what they achieved. */
export class ScheduledSearch {
  /** Work done, each turn divided by the weight it was given at. The search that is furthest behind goes next. */
  virtualTime = 0;
  /** False once it has ended. */
  alive = true;
  /** The time that its turns have taken. */
  seconds = 0;
  readonly #start: () => Search;
  readonly #board: Board;
  readonly #tuning: Tuning;
  #search: Search | undefined;
  #allowed = 0;
  /** Recent progress, and the work that it took. Both fade. */
  #gain = 0;
  #effort = 0;
  /** Its work when it last made progress. */
  #gainedAt = 0;

  /** The search is started at its first turn. */
  constructor(solver: Solver, instance: Instance, context: SearchContext, tuning: Tuning) {
    this.#start = () => solver.start(instance, context);
    this.#board = context.board;
    this.#tuning = tuning;
  }

  /** Work done so far. */
  get done(): number {
    return this.#search?.work ?? 0;
  }

  /** How fast it has narrowed the gap lately, per unit of work. */
  get pace(): number {
    return this.#effort > 0 ? this.#gain / this.#effort : 0;
  }

  /** Whether it has long made no progress. */
  get idle(): boolean {
    return this.done > this.#tuning.idleRatio * this.#gainedAt + this.#tuning.idleWork;
  }

  /** The time that it would take to have done `work` in all, at its speed so far. */
  secondsToReach(work: number): number {
    return (Math.max(0, work - this.done) * this.seconds) / Math.max(this.done, 1);
  }

  /** Gives it a turn, and returns the work done, which is at least 1. */
  turn(): number {
    const { turnWork, fading, pathWorth } = this.#tuning;
    const search = (this.#search ??= this.#start());
    const before = search.work;
    const began = performance.now();
    const { cost, lowerBound } = this.#board;
    this.alive = search.advance(before + turnWork - this.#allowed) === 'running';
    this.seconds += (performance.now() - began) / 1000;
    this.#allowed = before + turnWork;
    const done = search.work - before;
    const kept = Math.max(0, 1 - (fading * done) / Math.max(search.work, 1));
    const gain = progress(cost, lowerBound, this.#board, pathWorth);
    if (gain > 0) this.#gainedAt = search.work;
    this.#gain = this.#gain * kept + gain;
    this.#effort = this.#effort * kept + done;
    return Math.max(done, 1);
  }

  /** Ends it, and frees its memory. */
  dispose(): void {
    this.alive = false;
    this.#search?.dispose();
  }
}
