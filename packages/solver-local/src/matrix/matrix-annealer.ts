import { STEP_WORK, type Random, type Task } from '@pohpp/core';
import type { PriceList } from '../path/prices';
import type { Annealing, Report, RunOutcome } from '../search/annealer';
import type { CoolingSchedule } from '../search/cooling';
import type { Address, KernelLease } from './kernel';

/** A report takes about this much work for each vertex, and reports together at most this share of a run. */
const REPORT_WORK = 1;
const REPORT_SHARE = 0.03;
/** A run has at least so many temperatures. */
const FEWEST_STEPS = 16;

/** The range of a run's heat: the share of chains that end in a loss at its start. */
export type Heats = Readonly<Record<'least' | 'most', number>>;
/** Under a geometry the path's outline sets early, and only much heat keeps it moving. */
export const HOT: Heats = { least: 0.3, most: 0.45 };
/** Without one, the best paths are found just above freezing. */
export const COOL: Heats = { least: 0.05, most: 0.15 };
/** The most heat for each unit of a run's work per vertex, and what it falls to. */
const HEAT_PER_WORK = 1 / 3000;
const LAST_HEAT = 0.007;

interface MatrixAnnealerSetup {
  readonly prices: PriceList;
  readonly random: Random;
  readonly heats: Heats;
  readonly report: Report;
}

/** Runs of the kernel's annealer. A chain loses far less than a kick does, so of a schedule it takes only the length. */
export class MatrixAnnealer implements Annealing {
  readonly sweepWork = 0;
  readonly #kernel: KernelLease;
  readonly #annealer: Address;
  readonly #setup: MatrixAnnealerSetup;

  constructor(kernel: KernelLease, tables: Address, setup: MatrixAnnealerSetup) {
    this.#kernel = kernel;
    this.#annealer = kernel.keep(kernel.exports.createAnnealer(tables));
    this.#setup = setup;
  }

  /** The nearest-neighbour order by the kernel's prices, which is far better than that by costs. It is reported too. */
  greedyOrder(): Int32Array {
    const { exports } = this.#kernel;
    exports.walkGreedily(this.#annealer);
    const path = this.#kernel.integers(exports.verticesOf(this.#annealer), this.#setup.prices.n).slice();
    this.#setup.report(path, this.#priceOf(path));
    return path;
  }

  *run(start: Int32Array, cooling: Pick<CoolingSchedule, 'length'>): Task<RunOutcome> {
    const { exports } = this.#kernel;
    const { heats, random, report } = this.#setup;
    const annealer = this.#annealer;
    const n = start.length;
    this.#kernel.integers(exports.verticesOf(annealer), n).set(start);
    exports.load(annealer);
    const startPrice = this.#priceOf(start);
    let best = { path: start, price: startPrice };
    const drawn = heats.least + (heats.most - heats.least) * random.real();
    const heat = Math.min(drawn, (HEAT_PER_WORK * (1 + cooling.length(0))) / n);
    for (let done = 0, reported = 0, reportAt = 0, ended = false; !ended;) {
      const length = 1 + cooling.length(done);
      const rate = heat * Math.min(1, LAST_HEAT / heat) ** Math.min(1, done / length);
      const work = Math.ceil(exports.anneal(annealer, rate, Math.min(STEP_WORK, length / FEWEST_STEPS)));
      ended = (done += work) >= length;
      if (exports.bestGainOf(annealer) > reported && (ended || done >= reportAt)) {
        reported = exports.bestGainOf(annealer);
        reportAt = done + (REPORT_WORK * n) / REPORT_SHARE;
        const path = this.#kernel.integers(exports.bestOf(annealer), n).slice();
        best = { path, price: this.#priceOf(path) };
        report(path, best.price);
      }
      yield work;
    }
    return { ...best, improved: best.price < startPrice };
  }

  #priceOf(path: Int32Array): number {
    let price = 0;
    for (let i = 1; i < path.length; i++) price += this.#setup.prices.of(path[i - 1]!, path[i]!);
    return price;
  }
}
