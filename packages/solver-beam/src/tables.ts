import {
  allocate,
  hasReducedOrder,
  inSteps,
  orderClosure,
  plainOrder,
  positionWindows,
  usefulArcs,
  type Instance,
  type Task,
} from '@pohpp/core';
import { posetFromPairs, type Poset, type Relation } from '@pohpp/poset';

/** In `vertexAt`: no vertex holds the slot. */
export const VACANT = -1;

/**
 * An instance as the search sees it. A vertex is *open* at the positions that it may take, and holds a *slot* for that
 * long. Slots are reused, so a set of open vertices takes few words however long a narrow instance is.
 */
export interface BeamTables {
  readonly n: number;
  /** The cost of a useful arc u → v is at u · (n + 1) + v. Vertex n, the outside, is joined to all at no cost. */
  readonly costs: Float64Array;
  readonly arcCount: number;
  /** No path costs more. */
  readonly costLimit: number;
  /** The covering pairs of the order. */
  readonly covers: Poset;
  readonly slots: number;
  /** The 32-bit words in a set of slots. */
  readonly words: number;
  readonly slotOf: Uint16Array;
  /** The holder of each *cell*, (position + 1) · slots + slot. The rows before the first and after the last are vacant. */
  readonly vertexAt: Int16Array;
}

/** One of the two directions in which a path can be built. */
export class BeamDirection {
  readonly tables: BeamTables;
  readonly backward: boolean;
  /** For each vertex, those that wait directly for it. */
  readonly waiting: Relation;
  /** Going on from u to v costs costs[u · fromStride + v · toStride]. */
  readonly fromStride: number;
  readonly toStride: number;

  constructor(tables: BeamTables, backward: boolean) {
    this.tables = tables;
    this.backward = backward;
    this.waiting = backward ? tables.covers.predecessors : tables.covers.successors;
    this.fromStride = backward ? 1 : tables.n + 1;
    this.toStride = backward ? tables.n + 1 : 1;
  }

  /** The first cell of the position that is filled after `depth` vertices, for a depth from -1 to n. */
  row(depth: number): number {
    const { n, slots } = this.tables;
    return (this.backward ? n - depth : depth + 1) * slots;
  }
}

/** Colours the position windows from left to right, which takes the fewest slots. */
function assignSlots(instance: Instance): { slots: number; slotOf: Uint16Array } {
  const { earliest, latest } = positionWindows(instance);
  const slotOf = new Uint16Array(instance.n);
  const takenUntil: number[] = [];
  for (const v of [...earliest.keys()].sort((a, b) => earliest[a]! - earliest[b]!)) {
    let slot = 0;
    while (slot < takenUntil.length && takenUntil[slot]! >= earliest[v]!) slot++;
    takenUntil[slot] = latest[v]!;
    slotOf[v] = slot;
  }
  return { slots: takenUntil.length, slotOf };
}

/** The transitive reduction, read off the closure so that it can be made in steps. O(pairs · n / 32). */
function* coveringPairs(instance: Instance): Task<Poset> {
  const { starts, targets } = plainOrder(instance)!.successors;
  const { words, bits } = orderClosure(instance)!.after;
  const implied = new Int32Array(words);
  const isImplied = (v: number) => (implied[v >>> 5]! & (1 << v)) !== 0;
  const pairs: number[] = [];
  yield* inSteps(instance.n, (u) => {
    let work = 1;
    implied.fill(0);
    const successors = targets.subarray(starts[u], starts[u + 1]);
    for (const v of successors) {
      if (isImplied(v)) continue;
      for (let w = 0; w < words; w++) implied[w]! |= bits[v * words + w]!;
      work += words / 16;
    }
    for (const v of successors) if (!isImplied(v)) pairs.push(u, v);
    return work + successors.length / 4;
  });
  const covers = posetFromPairs(instance.n, pairs);
  yield 1 + (pairs.length >> 1);
  return covers;
}

/** Lays out a path instance that has a `plainOrder` and an `orderClosure`. O(n²). */
export function* buildTables(instance: Instance): Task<BeamTables> {
  const { n } = instance;
  const { starts, targets, weights, costLimit } = yield* usefulArcs(instance);
  const covers = hasReducedOrder(instance) ? plainOrder(instance)! : yield* coveringPairs(instance);
  const { earliest, latest } = positionWindows(instance);
  const { slots, slotOf } = assignSlots(instance);
  const costs = allocate(Float64Array, (n + 1) * (n + 1));
  const vertexAt = allocate(Int16Array, (n + 2) * slots).fill(VACANT);
  yield* inSteps(n, (u) => {
    costs.fill(Infinity, u * (n + 1), u * (n + 1) + n);
    for (let at = starts[u]!; at < starts[u + 1]!; at++) costs[u * (n + 1) + targets[at]!] = weights[at]!;
    for (let position = earliest[u]!; position <= latest[u]!; position++)
      vertexAt[(position + 1) * slots + slotOf[u]!] = u;
    return 2 + n / 6;
  });
  return { n, costs, arcCount: targets.length, costLimit, covers, slots, words: (slots + 31) >>> 5, slotOf, vertexAt };
}
