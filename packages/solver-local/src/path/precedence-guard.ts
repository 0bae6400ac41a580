import { cachedView, combinedOrder, hasReducedOrder, type Instance } from '@pohpp/core';
import { posetFromPairs, transitiveReduction, type Poset, type Relation } from '@pohpp/poset';
import { ABSENT, type Route } from './route';

/** A gate is written out as pairs if that makes at most this many for each vertex at it. */
const MAX_PAIRS_PER_VERTEX = 12;
/** The largest order whose covering pairs are found within one step. */
const MAX_REDUCED_SIZE = 4000;

/** The combined order, from its covering pairs alone where it is small enough. */
const coveringOrder = cachedView((instance): Poset => {
  const order = combinedOrder(instance);
  return order.size <= MAX_REDUCED_SIZE && !hasReducedOrder(instance) ? transitiveReduction(order) : order;
});

const NO_PAIRS: Relation = { starts: new Int32Array(0), targets: new Int32Array(0) };

const listOf = ({ starts, targets }: Relation, v: number) => targets.subarray(starts[v], starts[v + 1]);

/**
 * The order as pairs of vertices that can move, and the tests of changes to a route against it.
 *
 * Between two wide tiers there would be too many pairs. There one vertex is *pinned*, as the last of the lower tier or
 * the first of the upper, and the others are paired with it. That is stricter than the order, so the search changes
 * sides from time to time.
 */
export class PrecedenceGuard {
  /** Empty until the first `refresh`. */
  successors = NO_PAIRS;
  predecessors = NO_PAIRS;
  readonly #instance: Instance;
  readonly #route: Route;
  readonly #stack: Int32Array;
  readonly #seen: Uint8Array;
  #pinned = false;
  #pinLower = false;

  constructor(instance: Instance, route: Route) {
    this.#instance = instance;
    this.#route = route;
    this.#stack = new Int32Array(instance.n);
    this.#seen = new Uint8Array(instance.n);
  }

  /** Fits the pairs to the route as it stands, pinning the other side of each wide border. O(n + pairs). */
  refresh(): void {
    if (this.successors !== NO_PAIRS && !this.#pinned) return;
    const { n, start, end } = this.#instance;
    const { label } = this.#route;
    const { size, successors, predecessors } = coveringOrder(this.#instance);
    const pairs: number[] = [];
    const add = (u: number, v: number) => {
      if (u !== v && u !== start && v !== end && v < n) pairs.push(u, v);
    };
    for (let u = 0; u < n; u++)
      for (let at = successors.starts[u]!; at < successors.starts[u + 1]!; at++) add(u, successors.targets[at]!);
    this.#pinLower = !this.#pinLower;
    for (let gate = n; gate < size; gate++) {
      const lower = listOf(predecessors, gate);
      const upper = listOf(successors, gate);
      if (lower.length * upper.length <= MAX_PAIRS_PER_VERTEX * (lower.length + upper.length)) {
        for (const u of lower) for (const v of upper) add(u, v);
        continue;
      }
      const pin = this.#pinLower
        ? lower.reduce((u, v) => (label[u]! > label[v]! ? u : v))
        : upper.reduce((u, v) => (label[u]! < label[v]! ? u : v));
      for (const u of lower) add(u, pin);
      for (const v of upper) add(pin, v);
      this.#pinned = true;
    }
    ({ successors: this.successors, predecessors: this.predecessors } = posetFromPairs(n + 2, pairs));
    this.#route.walked += 20 * n + 10 * pairs.length;
  }

  /**
   * Whether `route.swap(i, j, k)` keeps the rules and has a stretch of at most `limit` nodes. It walks outwards from j,
   * where a conflict is likeliest, and is done once either stretch is.
   */
  allowSwap(i: number, j: number, k: number, limit: number): boolean {
    const route = this.#route;
    const { next, prev, label } = route;
    const { starts: laterStarts, targets: later } = this.successors;
    const { starts: earlierStarts, targets: earlier } = this.predecessors;
    const low = label[i]!;
    const middle = label[j]!;
    const high = label[k]!;
    let allowed = false;
    let steps = 0;
    walk: for (let u = j, v = j; limit-- > 0 && !allowed; steps += 3) {
      for (let at = laterStarts[u]!, end = laterStarts[u + 1]!; at < end; at++, steps++) {
        const place = label[later[at]!]!;
        if (place <= high && place > middle) break walk;
      }
      v = next[v]!;
      for (let at = earlierStarts[v]!, end = earlierStarts[v + 1]!; at < end; at++, steps++) {
        const place = label[earlier[at]!]!;
        if (place > low && place <= middle) break walk;
      }
      u = prev[u]!;
      allowed = u === i || v === k;
    }
    route.walked += steps + 6;
    return allowed;
  }

  /** Whether `route.reverse(i, j)` keeps the rules and has at most `limit` nodes. */
  allowReverse(i: number, j: number, limit: number): boolean {
    const route = this.#route;
    const { next, label } = route;
    const { starts, targets } = this.successors;
    const high = label[j]!;
    let steps = 0;
    let u = next[i]!;
    walk: for (; u !== j && limit-- > 0; u = next[u]!, steps++)
      for (let at = starts[u]!, end = starts[u + 1]!; at < end; at++, steps++)
        if (label[targets[at]!]! <= high) break walk;
    route.walked += steps + 4;
    return u === j;
  }

  /** The last node on the route that must precede v, or `head` if none must. */
  lastBefore(v: number, head: number): number {
    return this.#nearest(this.predecessors, v, head, 1);
  }

  /** The first node on the route that must follow v, or `tail` if none must. */
  firstAfter(v: number, tail: number): number {
    return this.#nearest(this.successors, v, tail, -1);
  }

  /** The relative of v on the route with the greatest label times `sign`. Absent relatives pass theirs on. */
  #nearest({ starts, targets }: Relation, v: number, best: number, sign: number): number {
    const { label } = this.#route;
    const stack = this.#stack;
    const seen = this.#seen;
    let count = 1;
    stack[0] = v;
    for (let i = 0; i < count; i++) {
      const u = stack[i]!;
      for (let at = starts[u]!; at < starts[u + 1]!; at++) {
        const w = targets[at]!;
        if (label[w] !== ABSENT) {
          if (sign * label[w]! > sign * label[best]!) best = w;
        } else if (!seen[w]) seen[(stack[count++] = w)] = 1;
      }
      this.#route.walked += 2 + starts[u + 1]! - starts[u]!;
    }
    for (let i = 1; i < count; i++) seen[stack[i]!] = 0;
    return best;
  }
}
