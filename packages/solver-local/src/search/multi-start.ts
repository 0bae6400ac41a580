import { hasOrder, type Instance, type Random, type Task } from '@pohpp/core';
import { randomOrder } from '../construction/random-order';
import type { PriceList } from '../path/prices';
import type { PlaceSearch } from '../places/place-search';
import type { Annealing, Report, RunOutcome } from './annealer';
import { NAME, type SearchInput } from './context';
import { coolingOver, lastCooling, outlineCooling, untilTheEnd, type CoolingSchedule } from './cooling';
import { splice } from './splice';

// Lengths of runs are in work per vertex. The search may be stopped at any time, so they start short and grow.
export const FIRST_LENGTH = 300;
/** The growth after a round whose main run improved the best path, and after one whose did not. */
const GROWTH = 1.7;
const STALLED_GROWTH = 1.3;
/** The work for fresh starts, as a share of the main run's, in the same two cases. */
const FRESH_SHARE = 0.25;
const STALLED_FRESH_SHARE = 2;
/** A fresh start needs this long to be worth comparing, and a round has at most this many. */
const MIN_FRESH_LENGTH = 3000;
const MAX_FRESH_STARTS = 10;
/** The longer run that the best fresh start gets, as a share of the work of them all. */
const FOLLOW_UP_SHARE = 1 / 3;
/** No run begins that would leave less than this share of the work that is left for the last one. */
const LAST_SHARE = 0.35;
/** Where one long run beats many short ones, the last gets up to this share, for this length. */
const LONG_LAST_SHARE = 0.9;
const LONG_LAST_LENGTH = 150_000;
/** The last run leaves this share, since what is left is only a forecast. */
const RESERVE = 0.04;
/** Under a tight order, work is kept back for so many last sweeps, up to this share of all. */
const LAST_SWEEPS = 4;
const LAST_SWEEPS_SHARE = 0.4;
/** Sweeps of relocation go on until one gains less than this share: before annealing, and after the last run. */
const FIRST_SWEEP_GAIN = 0.03;
const LAST_SWEEP_GAIN = 0.0005;
/** The run on a path from another search, and the least of the search's own work between two of those. */
const POLISH_LENGTH = 600;
const POLISH_INTERVAL = 3000;

/** The part of the work that is left which the last run does not need. */
function spareWork(left: number, n: number, longLastRun: boolean): number {
  if (left === Infinity) return left;
  return left - Math.max(LAST_SHARE * left, longLastRun ? Math.min(LONG_LAST_SHARE * left, LONG_LAST_LENGTH * n) : 0);
}

export interface MultiStartSetup {
  readonly instance: Instance;
  readonly prices: PriceList;
  readonly random: Random;
  /** As in `AnnealerSetup`. */
  readonly rigid: boolean;
  /** Whether one long run beats many short ones. */
  readonly longLastRun: boolean;
  readonly createAnnealer: (report: Report) => Annealing;
}

/** Decides which orders are annealed, and for how long. */
export class MultiStart {
  readonly #board: SearchInput['board'];
  readonly #setup: MultiStartSetup;
  readonly #annealer: Annealing;
  #polisher: Annealing | undefined;
  /** The board's path when this search last made it or took it up. */
  #known: Int32Array | undefined;
  /** The lowest price offered to the board. */
  #offered = Infinity;

  constructor(board: SearchInput['board'], setup: MultiStartSetup) {
    this.#board = board;
    this.#setup = setup;
    this.#annealer = this.#createAnnealer();
  }

  /**
   * Each round anneals the best path. Rules split the paths into valleys that annealing seldom leaves, so the round
   * also tries fresh starts: many if the best path has stalled, and none while runs are too short for them. When too
   * little work is left for the next round, a last run takes it all.
   */
  *rounds(first: Int32Array, allWorkLeft: () => number, byPlaces?: PlaceSearch): Task<never> {
    const { prices, random, rigid, longLastRun } = this.#setup;
    const { n } = prices;
    const mostForSweeps = LAST_SWEEPS_SHARE * allWorkLeft();
    const workLeft = () => Math.max(0, allWorkLeft() - Math.min(LAST_SWEEPS * this.#annealer.sweepWork, mostForSweeps));
    const spare = () => spareWork(workLeft(), n, longLastRun) / n;
    const lastRun = (path: Int32Array) => {
      const length = untilTheEnd(workLeft, RESERVE);
      return rigid ? outlineCooling(prices, path, length) : lastCooling(prices, length);
    };
    this.#known = this.#board.path;
    let start = first;
    for (let length = FIRST_LENGTH, ended = false; ;) {
      const isLast: boolean = !ended && spare() < length;
      const cooling = isLast ? lastRun(start) : coolingOver(prices, length, random);
      const sweepGain = length > FIRST_LENGTH ? undefined : ended ? LAST_SWEEP_GAIN : FIRST_SWEEP_GAIN;
      const main = yield* this.#anneal(start, cooling, sweepGain);
      const freshLength = length * (main.improved ? FRESH_SHARE : STALLED_FRESH_SHARE);
      const fresh = yield* this.#startAfresh(
        ended ? freshLength : Math.min(freshLength, spare() / (1 + FOLLOW_UP_SHARE)),
      );
      this.#known = this.#board.path;
      // The board is empty while every order found has missing arcs.
      start = this.#known ?? (fresh && fresh.price < main.price ? fresh : main).path;
      if (byPlaces && !isLast) start = yield* byPlaces(start, Math.min(length, spare()) * n);
      length = isLast ? FIRST_LENGTH : length * (main.improved ? GROWTH : STALLED_GROWTH);
      ended ||= isLast;
    }
  }

  /** Shares `length` among runs from random orders, and gives the best of them a longer run. */
  *#startAfresh(length: number): Task<RunOutcome | undefined> {
    const { instance, prices, random } = this.#setup;
    const starts = Math.min(MAX_FRESH_STARTS, Math.floor(length / MIN_FRESH_LENGTH));
    let best: RunOutcome | undefined;
    for (let i = 0; i < starts; i++) {
      const outcome = yield* this.#anneal(randomOrder(instance, random), coolingOver(prices, length / starts, random));
      if (!best || outcome.price < best.price) best = outcome;
    }
    return best && (yield* this.#anneal(best.path, coolingOver(prices, length * FOLLOW_UP_SHARE, random)));
  }

  /** One run, which pauses to polish better paths that other searches put on the board. */
  *#anneal(start: Int32Array, cooling: CoolingSchedule, sweepGain?: number): Task<RunOutcome> {
    const { prices, random } = this.#setup;
    const { n } = prices;
    const run = this.#annealer.run(start, cooling, sweepGain);
    for (let sincePolish = 0; ;) {
      const step = run.next();
      if (step.done) {
        yield* this.#spliceIn(step.value.path);
        return step.value;
      }
      yield step.value;
      sincePolish += step.value;
      const { path } = this.#board;
      if (!path || path === this.#known || sincePolish < POLISH_INTERVAL * n) continue;
      this.#known = path;
      sincePolish = 0;
      yield* (this.#polisher ??= this.#createAnnealer()).run(
        path,
        coolingOver(prices, POLISH_LENGTH, random),
        FIRST_SWEEP_GAIN,
      );
    }
  }

  /** Even a run that ends worse than the best path has often found better ways through parts of it. */
  *#spliceIn(path: Int32Array): Task<void> {
    const best = this.#board.path;
    if (!best) return;
    const { instance, prices } = this.#setup;
    const reversible = prices.symmetric && !hasOrder(instance);
    const spliced = splice(prices, best, path, reversible);
    this.#offer(spliced.path, spliced.price);
    yield spliced.work;
  }

  #createAnnealer(): Annealing {
    return this.#setup.createAnnealer((path, price) => this.#offer(path, price));
  }

  #offer(path: Int32Array, price: number): void {
    if (price >= Math.min(this.#offered, this.#setup.prices.penalty)) return;
    this.#offered = price;
    if (this.#board.offerPath(path, NAME)) this.#known = this.#board.path;
  }
}
