import type { Assignment } from '@pohpp/bounds';
import { costFunction, inSteps, type Instance, type Metric, type Task } from '@pohpp/core';

/** Beyond this many vertices, measuring between points or searching an arc list is as quick as a table's cache misses. */
const MAX_TABLE_VERTICES = 1200;
/** A matrix has those misses anyway, and gains from reduced costs until finding them takes too long. */
const MAX_MATRIX_TABLE_VERTICES = 2500;
/** What the table and the assignment relaxation hold between them, per pair of nodes. */
const BYTES_PER_PAIR = 32;
/** The work of computing a price, and of one that takes sines and cosines, relative to looking it up. */
const COMPUTED_EFFORT = 2.5;
const SPHERICAL_EFFORT = 5;
const SPHERICAL: readonly Metric[] = ['haversine', 'tsplib-geo'];

/** The least and the greatest cost of an arc that exists. For points, which lack none, both count as 0. */
function costRange({ costs }: Instance): [least: number, greatest: number] {
  if (costs.kind === 'points') return [0, 0];
  const values = costs.kind === 'arcs' ? costs.weights : costs.values;
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (value < least) least = value;
    if (value > greatest && value < Infinity) greatest = value;
  }
  return least < Infinity ? [least, greatest] : [0, 0];
}

/** What those who compare whole paths need of `Prices`. */
export type PriceList = Pick<Prices, 'n' | 'head' | 'tail' | 'symmetric' | 'penalty' | 'effort' | 'of'>;

/**
 * The costs of an open path as the search sees them: never negative, and finite. The prices of all valid paths differ
 * from their costs by one constant, and a missing arc has a price above that of any valid path.
 *
 * Paths run between two fixed *nodes*, `head` and `tail`: the start and the end, or where those are free, the extra
 * nodes n and n + 1, which any vertex joins at no cost.
 */
export class Prices {
  readonly n: number;
  /** The number of nodes, n + 2. */
  readonly size: number;
  readonly head: number;
  readonly tail: number;
  readonly symmetric: boolean;
  /** The price of a missing arc. */
  readonly penalty: number;
  /** Whether the prices are stored, rather than computed at each call. */
  tabulated = false;
  /** The work of one `of`, relative to a look into a table. */
  effort: number;
  readonly #cost: (u: number, v: number) => number;
  readonly #leave: Float64Array;
  readonly #enter: Float64Array;
  #table = new Float64Array(0);

  /** With `duals`, prices are reduced costs, which tell far better than costs do which arcs a good path has. */
  constructor(instance: Instance, duals?: Assignment) {
    const { n, start, end, costs } = instance;
    this.n = n;
    this.size = n + 2;
    this.head = start < 0 ? n : start;
    this.tail = end < 0 ? n + 1 : end;
    this.symmetric = costs.symmetric;
    this.effort = costs.kind === 'points' && SPHERICAL.includes(costs.metric) ? SPHERICAL_EFFORT : COMPUTED_EFFORT;
    this.#cost = costFunction(instance);
    const [least, greatest] = costRange(instance);
    this.#leave = new Float64Array(n + 2).fill(least, 0, n);
    this.#enter = new Float64Array(n + 2);
    if (duals) {
      this.#leave.set(duals.leave);
      this.#enter.set(duals.enter);
      this.#enter[n + 1] = duals.enter[n]!;
    } else this.#enter[n + 1] = -least;
    this.penalty = costs.kind === 'points' ? Infinity : 2 * (n + 1) * (greatest - least) || 1;
  }

  /** The price of u → v. */
  of(u: number, v: number): number {
    return this.tabulated ? this.#table[u * this.size + v]! : this.compute(u, v);
  }

  /** The same without the table. Use it before `tabulate`, so that the optimiser can leave it out of `of`. */
  compute(u: number, v: number): number {
    if (v === this.n || u > this.n) return 0;
    const cost = u === this.n || v > this.n ? 0 : this.#cost(u, v);
    if (cost === Infinity) return this.penalty;
    // Only round-off, or an arc that no valid path has, can be below 0.
    const price = cost - this.#enter[v]! - this.#leave[u]!;
    return price > 0 ? price : 0;
  }

  /** Stores all prices, in 8 · size² bytes. */
  *tabulate(): Task<void> {
    const { size } = this;
    const table = (this.#table = new Float64Array(size * size));
    yield* inSteps(size, (u) => {
      for (let v = 0; v < size; v++) if (u !== v) table[u * size + v] = this.compute(u, v);
      return size / 3;
    });
    this.tabulated = true;
    this.effort = 1;
  }
}

/** Whether an open path's prices are best kept in a table, and that fits in `bytes`. */
export function suitsTable({ n, costs }: Instance, bytes: number): boolean {
  const most = costs.kind === 'matrix' ? MAX_MATRIX_TABLE_VERTICES : MAX_TABLE_VERTICES;
  return n <= most && BYTES_PER_PAIR * (n + 2) ** 2 <= bytes;
}
