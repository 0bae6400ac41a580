import { hasOrder, Random, STEP_WORK, type Instance, type Task } from '@pohpp/core';
import { NAME, type SearchInput } from '../search/context';
import { chooseCandidates, rankEdges } from './candidates';
import { ChainedLinKernighan } from './chained';
import { CURVE_WORK, curveOrder } from './curve-order';
import { nearEdges } from './near-graph';
import { greedyTour } from './greedy-edges';
import type { Depth } from './lin-kernighan';
import { Weights } from './weights';

const MIN_VERTICES = 50;
const MANY_POINTS = 30_000;
/** The share of all work that goes to the penalties, the work per vertex of one round, and the limits on the rounds. */
const ASCENT_SHARE = 0.15;
const ROUND_WORK = 4;
const FEWEST_ROUNDS = 8;
const MOST_ROUNDS = 200;
/** A search that affords this many rounds has the time for more candidates too. */
const WIDE_ASCENT = 70;
/** Before this many rounds or more, a rough tour is made, so that one who stops the search early has a fair path. */
const LONG_ASCENT = 150;
/** The descents before any kick, and the work per vertex that must be to come for one to be the first, or to be made. */
const HURRIED: Depth = { first: 3, step: 2, most: 7 };
const QUICK_FROM = 100;
const QUICK: Depth = { first: 3, step: 2, most: 30 };
const THOROUGH: Depth = { first: 5, step: 3, most: 90 };
const THOROUGH_FROM = 400;
/** The work per vertex between two reports of the tour, of one report, and of combining two tours. */
const REPORT_INTERVAL = 25;
const REPORT_WORK = 1;
/** After so many reports with no word from another thread, a search no longer leaves any region to the others. */
const MAX_SILENCE = 8;
/** A run of kicks takes at most this much work per vertex. */
const LONGEST_RUN = 30_000;
/** The first temperature of a run of that length, as a share of the mean cost of an edge. */
const HEAT = 0.7;

/** Improves one tour for ever, and trades it with the board and with the searches on other threads. */
class TourSearch {
  readonly #weights: Weights;
  readonly #chained: ChainedLinKernighan;
  readonly #input: SearchInput;
  /** The best tour that was reported. */
  #best: Int32Array;
  #bestCost = Infinity;
  /** The board's path when this search last made it or took it up. */
  #known: Int32Array | undefined;
  #sinceReport = 0;
  /** The reports since another thread last sent a tour. */
  #silence = 0;

  constructor(weights: Weights, chained: ChainedLinKernighan, input: SearchInput) {
    this.#weights = weights;
    this.#chained = chained;
    this.#input = input;
    this.#best = chained.order();
  }

  *run(left: () => number): Task<never> {
    const { size } = this.#weights;
    yield* this.#report();
    if (left() < QUICK_FROM * size) yield* this.descend(HURRIED);
    yield* this.descend(QUICK);
    if (left() > THOROUGH_FROM * size) yield* this.descend(THOROUGH);
    yield* this.#report();
    this.#takeRegion();
    for (;;) yield* this.#anneal(left);
  }

  *descend(depth: Depth): Task<void> {
    const chained = this.#chained;
    chained.reopen(depth);
    while (chained.descending) {
      const work = chained.descend();
      yield work;
      if (this.#isDue(work)) yield* this.#offer();
    }
    yield* this.#offer();
  }

  /** A run of kicks, which cools to nothing by its own end or by that of the search. */
  *#anneal(left: () => number): Task<void> {
    const chained = this.#chained;
    const { size } = this.#weights;
    const longest = LONGEST_RUN * size;
    const heat = HEAT * (chained.cost / size - chained.floor) * Math.min(1, left() / longest) ** 0.85;
    for (let done = 0; done < longest;) {
      const work = chained.kick(heat * Math.max(0, 1 - done / Math.min(longest, 0.95 * (done + left() + 1))));
      done += work;
      yield work;
      if (!this.#isDue(work)) continue;
      yield* this.#report();
      this.#takeRegion();
    }
    chained.combine(this.#best);
    yield* this.#report();
  }

  /** Works on this thread's region alone while others see to theirs, and else on all. */
  #takeRegion(): void {
    const { size } = this.#weights;
    const { index, count } = (this.#silence < MAX_SILENCE ? this.#input.peers : undefined) ?? { index: 0, count: 1 };
    this.#chained.confine(Math.floor((size * index) / count), Math.floor((size * (index + 1)) / count));
  }

  #isDue(work: number): boolean {
    this.#sinceReport += work;
    return this.#sinceReport >= Math.max(REPORT_INTERVAL * this.#weights.size, STEP_WORK);
  }

  /** Takes up what others have found, and tells them of the result. */
  *#report(): Task<void> {
    const { board, peers } = this.#input;
    const weights = this.#weights;
    this.#silence++;
    for (let path; (path = peers?.receive()); this.#silence = 0) {
      this.#chained.combine(weights.tourOf(path));
      yield 2 * weights.size;
    }
    if (board.path && board.path !== this.#known) {
      const tour = weights.tourOf((this.#known = board.path));
      if (weights.costOfTour(tour) < Math.min(this.#bestCost, this.#chained.cost)) this.#chained.combine(tour);
      yield weights.size;
    }
    yield* this.#offer();
  }

  *#offer(): Task<void> {
    const { board, peers } = this.#input;
    this.#sinceReport = 0;
    if (this.#chained.cost >= this.#bestCost) return;
    this.#bestCost = this.#chained.cost;
    const path = this.#weights.pathOf((this.#best = this.#chained.order()));
    if (board.offerPath(path, NAME)) this.#known = board.path;
    peers?.send(path);
    yield REPORT_WORK * this.#weights.size;
  }
}

/** The search from the better of the greedy tour and the first order. The set-up's arrays are freed when this returns. */
function* prepare(input: SearchInput): Task<TourSearch> {
  const { instance, first } = input;
  const affordable = () => Math.floor((ASCENT_SHARE * input.workLeft()) / (ROUND_WORK * instance.n));
  // Nodes that are near in space are then near in memory, and a range of them is a region.
  const weights = new Weights(instance, curveOrder(instance) ?? first);
  yield CURVE_WORK * instance.n;
  const graph = yield* nearEdges(instance, weights, first, () => affordable() >= FEWEST_ROUNDS);
  const floor = graph.costs.reduce((least, cost) => Math.min(least, cost));
  const random = new Random(input.seed);

  function* afterAscent(rounds: number): Task<TourSearch> {
    const ranked = yield* rankEdges(weights, graph, rounds, random);
    const candidates = yield* chooseCandidates(weights, graph, ranked, rounds >= WIDE_ASCENT);
    const chained = new ChainedLinKernighan(weights, candidates, floor, random);
    const greedy = yield* greedyTour(instance, weights, graph, ranked);
    const given = weights.tourOf(first);
    chained.load(weights.costOfTour(given) < weights.costOfTour(greedy) ? given : greedy);
    yield 3 * instance.n;
    return new TourSearch(weights, chained, input);
  }

  if (affordable() >= LONG_ASCENT) yield* (yield* afterAscent(0)).descend(QUICK);
  const rounds = Math.min(MOST_ROUNDS, affordable());
  return yield* afterAscent(rounds < FEWEST_ROUNDS ? 0 : rounds);
}

/** Whether an open path has symmetric costs, no missing edge and no rule but its ends, and is worth the set-up. */
export function isFreeTour(instance: Instance): boolean {
  const { n, costs } = instance;
  return n >= MIN_VERTICES && costs.kind !== 'arcs' && costs.symmetric && costs.complete && !hasOrder(instance);
}

/** A first order of so many points in the plane that the nearest-neighbour rule would take long. */
export function hurriedOrder(instance: Instance): Int32Array | undefined {
  const { n, costs } = instance;
  return n >= MANY_POINTS && costs.kind === 'points' && costs.dimension === 2 && isFreeTour(instance)
    ? curveOrder(instance)
    : undefined;
}

/** Improves for ever on a path of an instance that `isFreeTour`. */
export function* searchTour(input: SearchInput): Task<never> {
  const search = yield* prepare(input);
  return yield* search.run(input.workLeft);
}
