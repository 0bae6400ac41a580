import type { Prices } from './prices';

/** The tail's label. Doubles this large still tell apart labels that differ by 1. */
const LAST_LABEL = 2 ** 50;
/** The label of a node that is not on the route. It is below all others. */
export const ABSENT = -1;

const SWAP = 0;
const REVERSE = 1;
const REMOVE = 2;
const INSERT = 3;

/**
 * A path being changed: a doubly linked list from the head to the tail, whose nodes carry rising labels, so that any
 * two are compared in O(1) and a change costs what it moves, however long the path. An arc is named by the node that it
 * leaves. Changes are not checked against the rules, and can be taken back.
 */
export class Route {
  /** The neighbours along the route, or -1 beyond its ends. A removed node keeps those it had. */
  readonly next: Int32Array;
  readonly prev: Int32Array;
  readonly label: Float64Array;
  /** The sum of the arcs' prices. */
  price = 0;
  /** Nodes walked over since the caller last reset this. */
  walked = 0;
  /** A point in the history of changes, for `undo`. */
  mark = 0;
  readonly #prices: Prices;
  /** By node: the one that followed it when `arcPrice` was last asked, and the answer. */
  readonly #pricedTo: Int32Array;
  readonly #arcPrices: Float64Array;
  /** Four numbers per change: the kind and the arguments of the change that takes it back. */
  #journal = new Int32Array(64);

  constructor(prices: Prices) {
    this.#prices = prices;
    this.next = new Int32Array(prices.size).fill(-1);
    this.prev = new Int32Array(prices.size).fill(-1);
    this.label = new Float64Array(prices.size);
    this.#pricedTo = new Int32Array(prices.size).fill(-1);
    this.#arcPrices = new Float64Array(prices.size);
  }

  /** Makes the route go through `vertices`. Where the head and the tail are among them is ignored. O(n). */
  load(vertices: Int32Array): void {
    const { head, tail } = this.#prices;
    const spacing = Math.floor(LAST_LABEL / (vertices.length + 1));
    this.label.fill(ABSENT);
    this.label[head] = 0;
    let last = head;
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i]!;
      if (v === head || v === tail) continue;
      this.#link(last, v);
      this.label[(last = v)] = (i + 1) * spacing;
    }
    this.#link(last, tail);
    this.label[tail] = LAST_LABEL;
    this.commit();
    this.reprice();
  }

  /** Writes the vertices to `path` in order. O(n). */
  store(path: Int32Array): void {
    const { head, n } = this.#prices;
    for (let v = head, i = 0; v >= 0; v = this.next[v]!) if (v < n) path[i++] = v;
    this.walked += n;
  }

  /** Adds the prices up afresh, which clears the round-off that changes leave. O(n). */
  reprice(): void {
    const prices = this.#prices;
    let total = 0;
    for (let v = prices.head; v !== prices.tail; v = this.next[v]!) total += prices.of(v, this.next[v]!);
    this.price = total;
    this.walked += 2 * prices.n;
  }

  /** For arcs i, j, k in this order, swaps the stretch between i and j with that between j and k. O(the shorter). */
  swap(i: number, j: number, k: number): void {
    const prices = this.#prices;
    const first = this.next[i]!;
    const second = this.next[j]!;
    const rest = this.next[k]!;
    const added = prices.of(i, second) + prices.of(k, first) + prices.of(j, rest);
    this.price += added - (prices.of(i, first) + prices.of(j, second) + prices.of(k, rest));
    this.#record(SWAP, i, k, j);
    this.#swap(i, j, k);
  }

  /** Reverses the stretch between arcs i and j, where prices are symmetric. O(its length). */
  reverse(i: number, j: number): void {
    const prices = this.#prices;
    const first = this.next[i]!;
    const rest = this.next[j]!;
    this.price += prices.of(i, j) + prices.of(first, rest) - (prices.of(i, first) + prices.of(j, rest));
    this.#record(REVERSE, i, first, 0);
    this.#reverse(i, j);
  }

  /** Takes v off the route. */
  remove(v: number): void {
    const arc = this.prev[v]!;
    this.#record(INSERT, v, arc, 0);
    this.#remove(v);
    this.price -= this.detour(v, arc);
  }

  /** Puts the absent v into an arc. */
  insert(v: number, arc: number): void {
    this.price += this.detour(v, arc);
    this.#record(REMOVE, v, 0, 0);
    this.#insert(v, arc);
  }

  /** The price of an arc, remembered for walks that pass it again and again. */
  arcPrice(arc: number): number {
    const after = this.next[arc]!;
    if (this.#pricedTo[arc] !== after) this.#arcPrices[arc] = this.#prices.of(arc, (this.#pricedTo[arc] = after));
    return this.#arcPrices[arc]!;
  }

  /** What putting v into an arc adds to the price. */
  detour(v: number, arc: number): number {
    const prices = this.#prices;
    const after = this.next[arc]!;
    return prices.of(arc, v) + prices.of(v, after) - prices.of(arc, after);
  }

  /** Forgets the changes so far, so that mark 0 stands for the route as it is now. */
  commit(): void {
    this.mark = 0;
  }

  /** Goes back to a mark, at which the route had the given price. */
  undo(mark: number, price: number): void {
    const journal = this.#journal;
    for (let at = this.mark - 4; at >= mark; at -= 4) {
      const kind = journal[at]!;
      const a = journal[at + 1]!;
      const b = journal[at + 2]!;
      if (kind === SWAP) this.#swap(a, b, journal[at + 3]!);
      else if (kind === REVERSE) this.#reverse(a, b);
      else if (kind === REMOVE) this.#remove(a);
      else this.#insert(a, b);
    }
    this.mark = mark;
    this.price = price;
  }

  #record(kind: number, a: number, b: number, c: number): void {
    if (this.mark === this.#journal.length) {
      const longer = new Int32Array(2 * this.mark);
      longer.set(this.#journal);
      this.#journal = longer;
    }
    const journal = this.#journal;
    journal[this.mark] = kind;
    journal[this.mark + 1] = a;
    journal[this.mark + 2] = b;
    journal[this.mark + 3] = c;
    this.mark += 4;
  }

  #link(u: number, v: number): void {
    this.next[u] = v;
    this.prev[v] = u;
  }

  #swap(i: number, j: number, k: number): void {
    const { next } = this;
    const first = next[i]!;
    const second = next[j]!;
    const rest = next[k]!;
    let u = first;
    let count = 1;
    for (let v = second; u !== j && v !== k; count++) {
      u = next[u]!;
      v = next[v]!;
    }
    this.#link(i, second);
    this.#link(k, first);
    this.#link(j, rest);
    if (u === j) this.#relabel(k, rest, count);
    else this.#relabel(i, first, count);
    this.walked += count;
  }

  #reverse(i: number, j: number): void {
    const { next, prev, label } = this;
    const first = next[i]!;
    const rest = next[j]!;
    const mirror = label[first]! + label[j]!;
    let count = 0;
    for (let v = first; v !== rest; count++) {
      const after = next[v]!;
      next[v] = prev[v]!;
      prev[v] = after;
      label[v] = mirror - label[v]!;
      v = after;
    }
    this.#link(i, j);
    this.#link(first, rest);
    this.walked += count + 4;
  }

  #remove(v: number): void {
    this.#link(this.prev[v]!, this.next[v]!);
    this.label[v] = ABSENT;
  }

  #insert(v: number, arc: number): void {
    const after = this.next[arc]!;
    this.#link(arc, v);
    this.#link(v, after);
    this.#relabel(arc, after, 1);
  }

  /**
   * Spreads whole labels over the `count` nodes between `low` and `high`. Where those are too close it takes in more
   * nodes until there is room for the square of their number (Dietz and Sleator, 1987), which keeps that rare.
   */
  #relabel(low: number, high: number, count: number): void {
    const { next, prev, label } = this;
    while (label[high]! - label[low]! < (count + 1) * (count + 1)) {
      if (prev[low]! >= 0) {
        low = prev[low]!;
        count++;
      }
      if (next[high]! >= 0) {
        high = next[high]!;
        count++;
      }
    }
    const spacing = Math.floor((label[high]! - label[low]!) / (count + 1));
    for (let v = next[low]!, value = label[low]!; v !== high; v = next[v]!) label[v] = value += spacing;
    this.walked += count + 4;
  }
}
