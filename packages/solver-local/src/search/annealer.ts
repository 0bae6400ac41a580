import { inSteps, STEP_WORK, type Instance, type Random, type Task } from '@pohpp/core';
import { ActiveNodes } from '../moves/active-nodes';
import type { Neighbours } from '../path/neighbours';
import { PrecedenceGuard } from '../path/precedence-guard';
import type { Prices } from '../path/prices';
import { Route } from '../path/route';
import type { CoolingSchedule } from './cooling';
import { IteratedSearch, NOISE } from './iterated-search';
import { Metropolis } from './metropolis';

/** The work per vertex of storing and reporting a path, and the most that this may take of all work. */
const STORE_WORK = 2;
const STORE_SHARE = 0.08;
/** The work per vertex between two rounds of clearing round-off and moving pins. */
const UPKEEP_INTERVAL = 300;

/** The best order that a run saw. It may have missing arcs. */
export interface RunOutcome {
  readonly path: Int32Array;
  readonly price: number;
  /** Whether it is cheaper than the order that the run began with. */
  readonly improved: boolean;
}

/** Is told of a run's best order so far. The array may be reused. */
export type Report = (path: Int32Array, price: number) => void;

/** A method of annealing. */
export interface Annealing {
  /** The work of its latest sweep of relocation, or 0. */
  readonly sweepWork: number;
  run(start: Int32Array, cooling: CoolingSchedule, sweepGain?: number): Task<RunOutcome>;
}

/** What all the annealers of a search share. */
export interface AnnealerSetup {
  readonly instance: Instance;
  readonly prices: Prices;
  readonly neighbours: Neighbours;
  readonly random: Random;
  readonly tight: boolean;
  /** Whether many loose rules hold the outline of a path with symmetric prices in place, as pickups do. */
  readonly rigid: boolean;
  readonly report: Report;
}

/** Runs of iterated local search under a falling temperature. What it learns of kicks and heat lasts between them. */
export class Annealer implements Annealing {
  sweepWork = 0;
  readonly #setup: AnnealerSetup;
  readonly #route: Route;
  readonly #precedences: PrecedenceGuard;
  readonly #active: ActiveNodes;
  readonly #metropolis: Metropolis;
  readonly #iterated: IteratedSearch;
  #best = new Int32Array(0);
  #bestPrice = Infinity;
  #storingWork = 0;
  #upkeepAt = 0;

  constructor(setup: AnnealerSetup) {
    const { instance, prices, neighbours, random, tight, rigid } = setup;
    const route = (this.#route = new Route(prices));
    const precedences = (this.#precedences = new PrecedenceGuard(instance, route));
    const active = (this.#active = new ActiveNodes(route, prices.symmetric));
    this.#setup = setup;
    this.#metropolis = new Metropolis(random);
    this.#iterated = new IteratedSearch(
      { prices, neighbours, route, precedences, active, random, tight, rigid },
      this.#metropolis,
    );
  }

  /**
   * Anneals an order that obeys the rules. With `sweepGain`, the vertices of a tight order are first relocated, for as
   * long as a sweep gains that share.
   */
  *run(start: Int32Array, cooling: CoolingSchedule, sweepGain?: number): Task<RunOutcome> {
    const { n } = this.#setup.instance;
    const iterated = this.#iterated;
    this.#route.load(start);
    this.#active.reset();
    this.#precedences.refresh();
    this.#best = start.slice();
    const startPrice = (this.#bestPrice = this.#route.price);
    yield n;

    if (sweepGain && this.#setup.tight) yield* this.#sweep(sweepGain);
    for (let done = 0; done < cooling.length(done);) {
      const began = iterated.work;
      cooling.apply(this.#metropolis, done / cooling.length(done));
      this.#turnUntil(began + Math.min(STEP_WORK, cooling.length(done) / 4));
      done += iterated.work - began;
      yield Math.ceil(iterated.work - began);
    }
    this.#keepIfBest();
    return { path: this.#best, price: this.#bestPrice, improved: this.#bestPrice < startPrice };
  }

  *#sweep(leastGain: number): Task<void> {
    for (let before = Infinity; this.#route.price < before * (1 - leastGain);) {
      before = this.#route.price;
      const began = this.#iterated.work;
      yield* inSteps(this.#best.length, () => this.#iterated.sweep());
      this.sweepWork = this.#iterated.work - began;
      this.#keepIfBest();
    }
  }

  #turnUntil(work: number): void {
    const iterated = this.#iterated;
    do {
      iterated.turn();
      // A long path improves at nearly every turn, and storing each would leave no time for anything else.
      if (this.#storingWork <= STORE_SHARE * iterated.work) this.#keepIfBest();
    } while (iterated.work < work);
    iterated.adapt();
    if (iterated.work < this.#upkeepAt + UPKEEP_INTERVAL * this.#best.length) return;
    this.#upkeepAt = iterated.work;
    this.#route.reprice();
    this.#precedences.refresh();
  }

  #keepIfBest(): void {
    const route = this.#route;
    if (route.price >= this.#bestPrice * (1 - NOISE)) return;
    this.#storingWork += STORE_WORK * this.#best.length;
    this.#iterated.work += STORE_WORK * this.#best.length;
    route.reprice();
    if (route.price >= this.#bestPrice * (1 - NOISE)) return;
    route.store(this.#best);
    this.#bestPrice = route.price;
    this.#setup.report(this.#best, route.price);
  }
}
