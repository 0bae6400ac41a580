import type { Instance } from '../model/instance';
import { inSteps, sharedPathTask, type Task } from '../solving/task';
import { costFunction } from './costs';
import { combinedOrder, orderClosure } from './order';
import { positionWindows } from './position-windows';

/** The arcs leaving u fill places starts[u] .. starts[u + 1] of `targets` and `weights`. */
export interface Arcs {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

export interface UsefulArcs extends Arcs {
  /** No path costs more than this, so a lower bound above it shows that there is none. */
  readonly costLimit: number;
}

/** The arcs that `usefulArcs` looks at and makes room for, at 12 bytes each. O(1). */
export function arcCapacity({ n, costs }: Instance): number {
  return costs.kind === 'arcs' ? costs.targets.length : n * (n - 1);
}

/**
 * For a vertex u, the bits of those that some linear extension has right after it. The row is reused. Undefined past the
 * size of `orderClosure`.
 * @internal
 */
export function followerRows(instance: Instance): ((u: number) => Int32Array) | undefined {
  const closure = orderClosure(instance);
  if (!closure) return undefined;
  const { before, after } = closure;
  const { n } = instance;
  const { starts, targets } = combinedOrder(instance).successors;
  const { words, bits: later } = after;
  const row = new Int32Array(words);
  const dropBeyond = (u: number) => {
    for (let at = starts[u]!; at < starts[u + 1]!; at++) {
      const v = targets[at]!;
      // No gate is next to another, so this recurses once at most.
      if (v >= n) dropBeyond(v);
      else if (row[v >>> 5]! & (1 << v)) for (let w = 0; w < words; w++) row[w]! &= ~later[v * words + w]!;
    }
  };
  return (u) => {
    for (let w = 0; w < words; w++) row[w] = ~before.bits[u * words + w]!;
    row[u >>> 5]! &= ~(1 << u);
    if (n & 31) row[words - 1]! &= ~(-1 << n);
    dropBeyond(u);
    return row;
  };
}

/** Whether some linear extension may have v right after u. Exact with `followers`; without, it errs towards yes. */
function adjacencyTest(instance: Instance, followers?: (u: number) => Int32Array): (u: number, v: number) => boolean {
  let marked = -1;
  if (followers) {
    let row: Int32Array;
    return (u, v) => {
      if (marked !== u) row = followers((marked = u));
      return (row[v >>> 5]! & (1 << v)) !== 0;
    };
  }
  const { tiers } = instance;
  const { earliest, latest } = positionWindows(instance);
  const { starts, targets } = combinedOrder(instance).predecessors;
  const markedBy = new Int32Array(starts.length).fill(-1);
  return (u, v) => {
    if (u === v || earliest[u]! >= latest[v]! || earliest[v]! > latest[u]! + 1) return false;
    if (marked !== u) for (let at = starts[(marked = u)]!; at < starts[u + 1]!; at++) markedBy[targets[at]!] = u;
    return markedBy[v] !== u && !(tiers && tiers[v]! >= 0 && tiers[v]! < tiers[u]!);
  };
}

function* findUsefulArcs(instance: Instance): Task<UsefulArcs> {
  const { n, costs, pairs } = instance;
  const given = combinedOrder(instance).successors.targets.length;
  yield n + (pairs.length >> 3) + (given >> 1);
  const followers = followerRows(instance);
  const mayFollow = adjacencyTest(instance, followers);
  yield n + given;
  const cost = costFunction(instance);
  const starts = new Int32Array(n + 1);
  const targets = new Int32Array(arcCapacity(instance));
  const weights = new Float64Array(targets.length);
  const list = costs.kind === 'arcs' ? costs : undefined;
  const dearest = new Float64Array(1);
  const tryEach = (u: number) => {
    const from = list ? list.starts[u]! : 0;
    const to = list ? list.starts[u + 1]! : n;
    let m = starts[u]!;
    for (let at = from; at < to; at++) {
      const v = list ? list.targets[at]! : at;
      if (!mayFollow(u, v)) continue;
      const weight = list ? list.weights[at]! : cost(u, v);
      if (weight === Infinity) continue;
      targets[m] = v;
      weights[m++] = weight;
      if (weight > dearest[0]!) dearest[0] = weight;
    }
    starts[u + 1] = m;
    return 1 + (to - from + m - starts[u]!) / 4;
  };
  const takeRow = (u: number, row: Int32Array) => {
    let m = starts[u]!;
    for (let w = 0; w < row.length; w++) {
      for (let bits = row[w]!; bits !== 0; bits &= bits - 1) {
        const v = (w << 5) + 31 - Math.clz32(bits & -bits);
        const weight = cost(u, v);
        if (weight === Infinity) continue;
        targets[m] = v;
        weights[m++] = weight;
        if (weight > dearest[0]!) dearest[0] = weight;
      }
    }
    starts[u + 1] = m;
    return 1 + row.length + (m - starts[u]!) / 3;
  };
  yield* inSteps(n, followers && !list ? (u) => takeRow(u, followers(u)) : tryEach);
  return {
    starts,
    targets: targets.subarray(0, starts[n]),
    weights: weights.subarray(0, starts[n]),
    costLimit: n * dearest[0]!,
  };
}

/**
 * The arcs that the order leaves, with targets ascending: u → v is useless if v precedes u, or if some vertex must lie
 * between them. Past the size of `orderClosure`, only given pairs, tiers and position windows rule arcs out. The caller
 * judges whether `arcCapacity` is affordable. Computed once per instance; a tour counts as its `tourAsPath`.
 */
export const usefulArcs: (instance: Instance) => Task<UsefulArcs> = sharedPathTask(findUsefulArcs);
