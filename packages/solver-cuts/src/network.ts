import { positionWindows, usefulArcs, type Arcs, type Assignment } from '@pohpp/bounds';
import { gcd, type Instance, type Task } from '@pohpp/core';
import { TICK, type Meter } from './meter';

/** The values of `Network.state`. */
export const FREE = 0;
export const FORBIDDEN = 1;
export const FORCED = 2;

/** The share of the costs' grain that a bound can lose and still nearly always be rounded up to the same. */
const NEGLIGIBLE_SHARE = 0.03;

/**
 * The instance closed into a cycle: the last vertex, the *depot*, leads to whichever vertex is first and follows
 * whichever is last. Costs are shifted by vertex potentials, which changes every path's cost by the same `offset` and
 * strips large common parts that would drown the differences in the LP.
 */
export class Network {
  /** The number of vertices, with the depot. */
  readonly size: number;
  readonly depot: number;
  /** Symmetric costs and no rule but the ends. Then an "arc" is an edge, stored in one of its two directions. */
  readonly undirected: boolean;
  /** The arcs leaving u are starts[u] .. starts[u + 1], heads ascending. */
  readonly starts: Int32Array;
  readonly tails: Uint16Array;
  readonly heads: Uint16Array;
  readonly costs: Float64Array;
  /** What the current node of the search has decided about each arc. */
  readonly state: Uint8Array;
  /** 1 for an arc that no path at or below the ceiling uses. */
  readonly dead: Uint8Array;
  /** The other arcs leaving u fill live[starts[u] .. liveEnds[u]). */
  readonly live: Int32Array;
  readonly liveEnds: Int32Array;
  /** For a directed network, the arcs of a cheapest assignment. */
  matched: number[] = [];
  /** Every shifted cost is a multiple of this; 0 if costs are inexact. */
  grain = 0;
  /** Whether bounds must be such as a certificate can show: they are then rounded up to integers only. */
  readonly certified: boolean;
  /** What the shift has taken off the cost of entering each vertex. */
  enterShift: Float64Array = new Float64Array();
  readonly #instance: Instance;
  #offset = 0;
  /** The most by which round-off in the shift can overstate a path's cost. */
  #roundOff = 0;
  /** Far more than the shifted cost of any path. */
  #excessive = 0;

  private constructor(instance: Instance, capacity: number, certified: boolean) {
    this.#instance = instance;
    this.certified = certified;
    if (certified) this.grain = 1;
    this.size = instance.n + 1;
    this.depot = instance.n;
    this.undirected = instance.costs.symmetric && isUnordered(instance);
    this.starts = new Int32Array(this.size + 1);
    this.tails = new Uint16Array(capacity);
    this.heads = new Uint16Array(capacity);
    this.costs = new Float64Array(capacity);
    this.state = new Uint8Array(capacity);
    this.dead = new Uint8Array(capacity);
    this.live = new Int32Array(capacity);
    this.liveEnds = new Int32Array(this.size);
  }

  /** The network of an open path, given its assignment relaxation. O(arcs). */
  static *of(instance: Instance, matching: Assignment, meter: Meter, certified = false): Task<Network> {
    const arcs = yield* usefulArcs(instance);
    const network = new Network(instance, arcs.targets.length + 2 * instance.n, certified);
    const potentials = network.undirected ? yield* halfCheapest(instance, arcs, meter) : matching;
    for (let u = 0; u < network.size; u++) {
      meter.work += 6 * TICK * network.#addArcsFrom(u, arcs, potentials);
      if (meter.due) yield meter.take();
    }
    network.#sumPotentials(potentials);
    if (network.undirected) {
      for (const v of [instance.start, instance.end]) if (v >= 0) network.state[network.find(instance.n, v)] = FORCED;
    } else network.matched = Array.from(matching.successor, (v, u) => network.find(u, v));
    return network;
  }

  #addArcsFrom(u: number, { starts, targets, weights }: Arcs, { leave, enter }: Potentials): number {
    const { n, start, end, costs } = this.#instance;
    const { earliest, latest } = positionWindows(this.#instance);
    const { undirected } = this;
    let arc = this.starts[u]!;
    const add = (v: number, cost: number) => {
      const shifted = cost - enter[v]! - leave[u]!;
      if (costs.exact && this.grain !== 1) this.grain = gcd(shifted, this.grain);
      if (shifted > 0) this.#excessive += 2 * shifted;
      this.tails[arc] = u;
      this.heads[arc] = v;
      this.costs[arc] = shifted;
      this.live[arc] = arc++;
    };
    if (u === n) {
      for (let v = 0; v < n; v++) if (earliest[v] === 0 || (undirected && latest[v] === n - 1)) add(v, 0);
    } else {
      for (let at = starts[u]!; at < starts[u + 1]!; at++) {
        const v = targets[at]!;
        if (!undirected || u < v || u === start || v === end) add(v, weights[at]!);
      }
      if (!undirected && latest[u] === n - 1) add(n, 0);
    }
    this.starts[u + 1] = this.liveEnds[u] = arc;
    return arc - this.starts[u]!;
  }

  #sumPotentials({ leave, enter }: Potentials): void {
    this.enterShift = enter;
    let sizes = 0;
    for (let v = 0; v < this.size; v++) {
      this.#offset += leave[v]! + enter[v]!;
      sizes += Math.abs(leave[v]!) + Math.abs(enter[v]!);
    }
    // A shifted cost is exact too if it is below 2^53, which twice the bound on the potentials leaves room for.
    if (this.#instance.costs.exact && sizes <= 0.75 * Number.MAX_SAFE_INTEGER) return;
    this.#roundOff = (this.size + 8) * Number.EPSILON * sizes;
    this.grain = 0;
  }

  /** The arc u → v or, if undirected, the edge between them; -1 if there is none. O(log size). */
  find(u: number, v: number): number {
    const arc = this.#search(u, v);
    return arc < 0 && this.undirected ? this.#search(v, u) : arc;
  }

  #search(u: number, v: number): number {
    let low = this.starts[u]!;
    for (let high = this.starts[u + 1]!; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.heads[middle]! < v) low = middle + 1;
      else high = middle;
    }
    return low < this.starts[u + 1]! && this.heads[low] === v ? low : -1;
  }

  /** The median size of those shifted costs of these arcs that are not 0; 1 if all are. */
  typicalCost(arcs: readonly number[]): number {
    const sizes = Float64Array.from(arcs, (arc) => Math.abs(this.costs[arc]!)).filter((cost) => cost > 0);
    return sizes.sort()[sizes.length >> 1] ?? 1;
  }

  /** A change in every arc's cost that hardly ever changes a rounded bound; 0 if bounds are not rounded. */
  get negligible(): number {
    return (NEGLIGIBLE_SHARE * this.grain) / this.size;
  }

  /** The bound on true costs that follows from a bound on shifted costs. */
  trueBound(shifted: number): number {
    const { grain } = this;
    if (shifted > this.#excessive) return Infinity;
    if (grain > 0) return this.#offset + grain * Math.ceil(shifted / grain);
    return this.#offset + shifted * (1 - 4 * Number.EPSILON * Math.sign(shifted)) - this.#roundOff;
  }

  /** About where `trueBound` passes the ceiling. It steers the search; only `trueBound` prunes. */
  shiftedCeiling(ceiling: number): number {
    const { grain } = this;
    return grain > 1 ? grain * Math.floor((ceiling - this.#offset) / grain) : ceiling - this.#offset + this.#roundOff;
  }
}

type Potentials = Pick<Assignment, 'leave' | 'enter'>;

/** Whether no vertex is bound to come before another, but for the ends. */
function isUnordered(instance: Instance): boolean {
  const { start, end } = instance;
  return positionWindows(instance).earliest.every((position, v) => v === end || position <= (start < 0 ? 0 : 1));
}

/** Potentials for edges: half the cost of each vertex's cheapest one, rounded down if costs are exact. */
function* halfCheapest({ n, costs }: Instance, { starts, targets, weights }: Arcs, meter: Meter): Task<Potentials> {
  const half = new Float64Array(n + 1).fill(Infinity);
  for (let u = 0; u < n; u++) {
    for (let at = starts[u]!; at < starts[u + 1]!; at++) {
      const share = costs.exact ? Math.floor(weights[at]! / 2) : weights[at]! / 2;
      if (share < half[u]!) half[u] = share;
      if (share < half[targets[at]!]!) half[targets[at]!] = share;
    }
    meter.work += TICK * (starts[u + 1]! - starts[u]!);
    if (meter.due) yield meter.take();
  }
  for (let v = 0; v < n; v++) if (half[v] === Infinity) half[v] = 0;
  half[n] = -half.subarray(0, n).reduce((a, b) => Math.max(a, b));
  return { leave: half, enter: half };
}
