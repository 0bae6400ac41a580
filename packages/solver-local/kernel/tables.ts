import { Random } from './random';
import { Relation } from './relation';

/** The most neighbours of a node, and the room for them with a price of Infinity after the last. */
export const NEAREST = 40;
const WIDTH = NEAREST + 1;

/** The first place of a node's list of neighbours. */
export function listOf(u: i32): i32 {
  return u * WIDTH;
}

/**
 * An open path's costs and rules, as a closed tour of nodes: the vertices, and the *outside*, node n, which stands
 * before the first and after the last at no cost. An arc's *price* is its cost less a dual of each end, which takes the
 * same off every path, but tells far better which arcs a good one has.
 */
export class Tables {
  readonly size: i32;
  readonly words: i32;
  /** By rows. The caller fills these four, but for what concerns the outside. */
  readonly costs: StaticArray<f64>;
  /** Row u has a bit for each node that the rules allow right after it. */
  readonly followers: StaticArray<i32>;
  readonly successors: Relation;
  readonly predecessors: Relation;
  /** The nodes worth going to from u, cheapest first, from place `listOf(u)` up to a price of Infinity. */
  readonly neighbours: StaticArray<i32>;
  readonly neighbourPrices: StaticArray<f64>;
  readonly random: Random;
  private readonly leave: StaticArray<f64>;
  private readonly enter: StaticArray<f64>;
  /** By node: the two least prices of the arcs into it, in the sweep so far. */
  private readonly least: StaticArray<f64>;
  private readonly second: StaticArray<f64>;
  private bound: f64 = -Infinity;
  /** The followers of the node in hand. */
  private readonly row: StaticArray<i32>;

  constructor(n: i32, pairs: i32, seed: u32) {
    const size = n + 1;
    const words = (size + 31) >> 5;
    this.size = size;
    this.words = words;
    this.costs = new StaticArray<f64>(size * size);
    this.followers = new StaticArray<i32>(size * words);
    this.successors = new Relation(n, pairs);
    this.predecessors = new Relation(n, pairs);
    this.neighbours = new StaticArray<i32>(size * WIDTH);
    this.neighbourPrices = new StaticArray<f64>(size * WIDTH).fill(Infinity);
    this.random = new Random(seed);
    this.leave = new StaticArray<f64>(size);
    this.enter = new StaticArray<f64>(size);
    this.least = new StaticArray<f64>(size).fill(Infinity);
    this.second = new StaticArray<f64>(size).fill(Infinity);
    this.row = new StaticArray<i32>(size);
  }

  price(u: i32, v: i32): f64 {
    return this.costs[u * this.size + v] - this.enter[v] - this.leave[u];
  }

  mayFollow(u: i32, v: i32): bool {
    return (this.followers[u * this.words + (v >> 5)] & (1 << v)) !== 0;
  }

  /** Lets the outside be followed by each vertex that may be first, and follow each that may be last. */
  joinOutside(): void {
    const n = this.size - 1;
    for (let v = 0; v < n; v++) {
      if (this.predecessors.isEmptyAt(v)) this.followers[n * this.words + (v >> 5)] |= 1 << v;
      if (this.successors.isEmptyAt(v)) this.followers[v * this.words + (n >> 5)] |= 1 << n;
    }
  }

  /**
   * Sets u's dual midway between its two cheapest arcs. Sweeps of this and `balanceColumns` are coordinate ascent on
   * the assignment relaxation, of which a few rank arcs as well as its optimum does. Returns the number of arcs, or -1
   * if one is missing.
   */
  balanceRow(u: i32): i32 {
    const count = this.listFollowers(u);
    const row = this.row;
    const costs = this.costs;
    const enter = this.enter;
    const from = u * this.size;
    let least = Infinity;
    let second = Infinity;
    for (let i = 0; i < count; i++) {
      const v = row[i];
      const price = costs[from + v] - enter[v];
      if (price === Infinity) return -1;
      if (price >= second) continue;
      second = max(least, price);
      least = min(least, price);
    }
    const leave = midway(least, second);
    const seconds = this.second;
    this.leave[u] = leave;
    for (let i = 0; i < count; i++) {
      const v = row[i];
      const price = costs[from + v] - leave;
      if (price >= seconds[v]) continue;
      seconds[v] = max(this.least[v], price);
      this.least[v] = min(this.least[v], price);
    }
    return count;
  }

  /**
   * Ends a sweep over the rows: each node's dual for entering it goes midway between its two cheapest arcs. Returns how
   * much the sweep has raised the relaxation's bound, as a share of the sum of the gaps between those two.
   */
  balanceColumns(): f64 {
    const before = this.bound;
    let gaps = 0.0;
    this.bound = 0;
    for (let v = 0; v < this.size; v++) {
      this.enter[v] = midway(this.least[v], this.second[v]);
      this.bound += this.leave[v] + this.least[v];
      gaps += 2 * (this.enter[v] - this.least[v]);
    }
    this.least.fill(Infinity);
    this.second.fill(Infinity);
    return (this.bound - before) / gaps;
  }

  /** Fills u's list of neighbours. Ties fall by chance. Returns the number of arcs. */
  listNeighbours(u: i32): i32 {
    const count = this.listFollowers(u);
    const row = this.row;
    const prices = this.neighbourPrices;
    const from = listOf(u);
    const last = from + NEAREST - 1;
    for (let left = count; left > 0; left--) {
      const drawn = this.random.int(left);
      const v = row[drawn];
      row[drawn] = row[left - 1];
      const price = this.price(u, v);
      if (price < prices[last]) this.insertNeighbour(from, last, v, price);
    }
    return count;
  }

  /**
   * The usual difference in price between a node's cheapest arc and its third cheapest, or 1 if there is none. The bits
   * of a float are about its logarithm, so their mean is a geometric one, which a few huge costs do not sway.
   */
  usualGap(): f64 {
    let bits: i64 = 0;
    let count = 0;
    for (let from = 0; from < this.size * WIDTH; from += WIDTH) {
      const gap = this.neighbourPrices[from + 2] - this.neighbourPrices[from];
      if (!(gap > 0 && gap < Infinity)) continue;
      bits += reinterpret<i64>(gap) >> 32;
      count++;
    }
    return count > 0 ? reinterpret<f64>((bits / count) << 32) : 1;
  }

  /** Puts v into the list that begins at `from`, in place of the entry at `last`. */
  private insertNeighbour(from: i32, last: i32, v: i32, price: f64): void {
    const nodes = this.neighbours;
    const prices = this.neighbourPrices;
    let at = last;
    for (; at > from && prices[at - 1] > price; at--) {
      nodes[at] = nodes[at - 1];
      prices[at] = prices[at - 1];
    }
    nodes[at] = v;
    prices[at] = price;
  }

  private listFollowers(u: i32): i32 {
    const row = this.row;
    let count = 0;
    for (let w = 0; w < this.words; w++)
      for (let bits = this.followers[u * this.words + w]; bits !== 0; bits &= bits - 1)
        row[count++] = (w << 5) + ctz(bits);
    return count;
  }
}

function midway(least: f64, second: f64): f64 {
  return second < Infinity ? (least + second) / 2 : least;
}
