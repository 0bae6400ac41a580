import type { Task } from '@pohpp/core';
import type { Cut } from '../cuts/cut';
import type { Effort } from '../cuts/separator';
import { supportOf, type Support } from '../cuts/support';
import type { Pricing } from '../lp/pricing';
import type { Program } from '../lp/program';
import { Fixing } from './fixing';
import { followSupport } from './rounding';
import { NAME, price, type Setting } from './setting';

/** Where cutting stopped at a node. */
export interface Relaxed {
  /** A safe bound on the shifted cost of the node's paths. */
  readonly bound: number;
  /**
   * The LP's last point: fractional, or else a valid path that the board has been offered. Undefined if the bound rules
   * the node out, or the LP could not be solved.
   */
  readonly support: Support | undefined;
  /** The pricing of that point's duals. */
  readonly pricing?: Pricing;
}

interface Solved {
  readonly bound: number;
  readonly point?: { readonly x: Float64Array; readonly pricing: Pricing };
}

/** Cutting stops after `patience` rounds in a row that each gain less than `leastGain` of what is at stake. */
interface Persistence extends Effort {
  readonly patience: number;
  readonly leastGain: number;
}

/** The root's cuts serve the whole tree, so they are worth much more effort. A dive cuts off only integral points. */
const PERSISTENCE = {
  root: { patience: 6, leastGain: 0.002, shortfall: 0.02, work: 200_000 },
  node: { patience: 1, leastGain: 0.05, shortfall: 0.1, work: 40_000 },
  dive: { patience: 0, leastGain: 0, shortfall: 0.1, work: 10_000 },
} satisfies Record<string, Persistence>;

/** Whether a node is the root, another of the tree, or one on the way to a path. */
type Level = keyof typeof PERSISTENCE;

/** A solve that takes more iterations per row than this is taken to be cycling. */
const ITERATIONS_PER_ROW = 50;
/** Below the root, no new cuts are sought if the pool has this many violated ones. */
const ENOUGH_FROM_POOL = 5;
/** An objective that rises by less than this share of its noise stands still. */
const LEAST_RISE = 0.01;
/** The root's duals are used for fixing every so many rounds, and at the end. */
const FIXING_INTERVAL = 4;
/** The root also ends once so many rounds together close less than this share of the gap. */
const FUTILE_ROUNDS = 6;
const FUTILE_GAIN = 0.03;

/** Solves the LP of the current node, adding arcs and cuts for as long as that pays. */
export class Relaxation {
  readonly #setting: Setting;
  readonly #program: Program;
  readonly #fixing: Fixing;

  constructor(setting: Setting, program: Program) {
    this.#setting = setting;
    this.#program = program;
    this.#fixing = new Fixing(setting, program);
  }

  /** Whether a bound on shifted costs leaves no path better than the board's. */
  rulesOut(bound: number): boolean {
    return this.#setting.network.trueBound(bound) > this.#setting.board.ceiling;
  }

  /** The LP objective above which a node is most likely ruled out. */
  get cutoff(): number {
    const { network, board } = this.#setting;
    if (board.cost === Infinity) return Infinity;
    const ceiling = network.shiftedCeiling(board.ceiling);
    return ceiling + 2 * this.#noise(ceiling);
  }

  /** About how far the LP's objective and the safe bound from its duals may lie apart. */
  #noise(objective: number): number {
    const { size, negligible } = this.#setting.network;
    return 1e-14 * Math.abs(objective) + size * negligible;
  }

  /** Raises the current node's bound from what is known. At the root, every gain goes to the board at once. */
  *tighten(known: number, level: Level): Task<Relaxed> {
    const { network, board } = this.#setting;
    const program = this.#program;
    const { patience, leastGain } = PERSISTENCE[level];
    const root = level === 'root';
    let [bound, first, last, slowRounds] = [known, NaN, -Infinity, 0];
    const objectives: number[] = [];
    for (let round = 0; ; round++) {
      yield* this.#fixing.apply();
      const solved = yield* this.#solve(bound, root);
      ({ bound } = solved);
      if (!solved.point) return { bound, support: undefined };
      const { x, pricing } = solved.point;
      const support = supportOf(network, program.layout.arcs, x);
      followSupport(this.#setting, support);
      if (this.rulesOut(bound)) return { bound, support: undefined };

      const { objective } = program;
      const noise = this.#noise(objective);
      if (round === 0) first = objective;
      const stake = root ? objective - first : Math.min(this.cutoff - objective, Math.abs(objective));
      const rising = objective - last > noise * LEAST_RISE;
      slowRounds = rising && objective - last > leastGain * stake ? 0 : slowRounds + 1;
      last = Math.max(last, objective);
      objectives.push(last);
      const slow = slowRounds >= patience || (root && this.#isFutile(objectives));
      const cuts = support.fractional.length > 0 && slow ? [] : yield* this.#separate(support, level);
      // New arcs can only lower the objective, so they are of no use once the bound has caught up with it.
      const entering = network.trueBound(objective - noise) > network.trueBound(bound) ? pricing.entering : [];
      const done = cuts.length === 0 && entering.length === 0;
      if (root && (done || (board.cost < Infinity && round % FIXING_INTERVAL === 0)))
        yield* this.#fixing.learn(pricing);
      if (done) return { bound, support, pricing };
      // Rows and columns leave only while the objective rises, so none can come and go for ever.
      if (rising) program.age(x);
      yield* program.addArcs(entering);
      yield* program.addCuts(cuts);
    }
  }

  /** Whether the root's latest rounds have closed so little of the gap that the sweeps would do better. */
  #isFutile(objectives: readonly number[]): boolean {
    const { separator, journal } = this.#setting;
    const [earlier, latest] = [objectives.at(-1 - FUTILE_ROUNDS), objectives.at(-1)!];
    if (earlier === undefined || !separator.ordered || journal || this.cutoff === Infinity) return false;
    // The best path may still be poor, so the gap counts for no more than the rise above the assignment.
    return latest - earlier < FUTILE_GAIN * Math.min(this.cutoff - latest, latest);
  }

  *#separate(support: Support, level: Level): Task<Cut[]> {
    const { pool, separator } = this.#setting;
    yield* pool.scan(support);
    if (level === 'root' || pool.waiting < ENOUGH_FROM_POOL) yield* separator.separate(support, PERSISTENCE[level]);
    return pool.take();
  }

  /** Solves the LP until it has an optimal point, the node is ruled out, or nothing helps. */
  *#solve(known: number, root: boolean): Task<Solved> {
    const { network, board } = this.#setting;
    const program = this.#program;
    const { layout } = program;
    let [bound, cutoff, fresh] = [known, this.cutoff, false];
    for (;;) {
      const status = yield* program.solve(cutoff, ITERATIONS_PER_ROW * layout.rows);
      const ray = status === 'infeasible' ? program.simplex.ray() : undefined;
      let entering: readonly number[] = [];
      if (ray) {
        const farkas = yield* price(this.#setting, layout, ray, 'ray');
        if (farkas.bound > 0) return { bound: Infinity };
        ({ entering } = farkas);
      } else if (status === 'optimal' || status === 'stopped') {
        const { x, duals } = program.solution();
        const pricing = yield* price(this.#setting, layout, duals, 'duals');
        bound = Math.max(bound, pricing.bound);
        if (root) board.offerBound(network.trueBound(bound), NAME);
        if (this.rulesOut(bound)) return { bound };
        if (status === 'optimal' && program.rescale(x)) continue;
        if (status === 'optimal') return { bound, point: { x, pricing } };
        ({ entering } = pricing);
      }
      if (entering.length > 0) yield* program.addArcs(entering);
      else if (status === 'stopped' && cutoff < Infinity) cutoff = Infinity;
      else if (fresh) return { bound };
      else {
        program.simplex.reset();
        fresh = true;
      }
    }
  }
}
