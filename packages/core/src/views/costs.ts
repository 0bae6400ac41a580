import type { Timing } from '../model/further-rules';
import type { ArcCosts, Instance, MatrixCosts } from '../model/instance';
import { distanceOf } from '../model/metrics';
import { cachedView } from './cached';

/**
 * Matrix costs over `values`, which is laid out as `MatrixCosts` says and is not copied.
 * @internal
 */
export function matrixFromValues(n: number, values: Float64Array, exact: boolean): MatrixCosts {
  let symmetric = true;
  for (let u = 0; u < n && symmetric; u++)
    for (let v = 0; v < u; v++) if (values[u * n + v] !== values[v * n + u]) symmetric = false;
  let missing = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === Infinity) missing++;
  return { kind: 'matrix', values, symmetric, exact, complete: missing === n };
}

/**
 * Arc costs from a list in any order: edge i runs from ends[2i] to ends[2i + 1] at costs[i]. Loops are dropped, and
 * of parallel arcs the cheapest is kept. O(n + m).
 * @internal
 */
export function arcsFromLists(
  n: number,
  ends: ArrayLike<number>,
  costs: ArrayLike<number>,
  { directed, exact }: { readonly directed: boolean; readonly exact: boolean },
): ArcCosts {
  // An arc is named by the place of its head in `ends`; its tail is at the twin place. Sort by head, then by tail.
  const step = directed ? 2 : 1;
  const byHead = new Int32Array(ends.length / step);
  const cursor = new Int32Array(n + 1);
  const starts = new Int32Array(n + 1);
  for (let arc = step - 1; arc < ends.length; arc += step) {
    cursor[ends[arc]!]!++;
    starts[ends[arc ^ 1]! + 1]!++;
  }
  for (let v = 0; v < n; v++) {
    cursor[v + 1]! += cursor[v]!;
    starts[v + 1]! += starts[v]!;
  }
  for (let arc = step - 1; arc < ends.length; arc += step) byHead[--cursor[ends[arc]!]!] = arc;
  cursor.set(starts);
  const targets = new Int32Array(byHead.length);
  const weights = new Float64Array(byHead.length);
  const m = placeArcs(byHead, ends, costs, starts, cursor, targets, weights);
  if (m < byHead.length) closeGaps(starts, cursor, targets, weights);

  const arcs = { starts, targets: targets.subarray(0, m), weights: weights.subarray(0, m) };
  return { kind: 'arcs', ...arcs, symmetric: !directed || isSymmetric(n, arcs), exact, complete: m === n * (n - 1) };
}

function placeArcs(
  byHead: Int32Array,
  ends: ArrayLike<number>,
  costs: ArrayLike<number>,
  starts: Int32Array,
  cursor: Int32Array,
  targets: Int32Array,
  weights: Float64Array,
): number {
  let placed = 0;
  for (let i = 0; i < byHead.length; i++) {
    const arc = byHead[i]!;
    const u = ends[arc ^ 1]!;
    const v = ends[arc]!;
    const at = cursor[u]!;
    if (at > starts[u]! && targets[at - 1] === v) weights[at - 1] = Math.min(weights[at - 1]!, costs[arc >> 1]!);
    else if (u !== v) {
      targets[at] = v;
      weights[at] = costs[arc >> 1]!;
      cursor[u]!++;
      placed++;
    }
  }
  return placed;
}

function closeGaps(starts: Int32Array, filledTo: Int32Array, targets: Int32Array, weights: Float64Array): void {
  let kept = 0;
  for (let u = 0; u < starts.length; u++) {
    let at = starts[u]!;
    for (starts[u] = kept; at < filledTo[u]!; at++) {
      targets[kept] = targets[at]!;
      weights[kept++] = weights[at]!;
    }
  }
}

type ArcArrays = Pick<ArcCosts, 'starts' | 'targets' | 'weights'>;

function isSymmetric(n: number, arcs: ArcArrays): boolean {
  const { starts, targets, weights } = arcs;
  for (let u = 0; u < n; u++) {
    for (let at = starts[u]!; at < starts[u + 1]!; at++)
      if (arcCost(arcs, targets[at]!, u) !== weights[at]) return false;
  }
  return true;
}

function arcCost({ starts, targets, weights }: ArcArrays, u: number, v: number): number {
  let low = starts[u]!;
  let high = starts[u + 1]!;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const target = targets[middle]!;
    if (target === v) return weights[middle]!;
    if (target < v) low = middle + 1;
    else high = middle;
  }
  return Infinity;
}

/** The number of ways, by which costs and times are indexed: n, unless stops have a choice. */
export function wayCount({ n, ways }: Instance): number {
  return ways ? ways.stopOf.length : n;
}

/** The cost of u → v for ways u ≠ v, Infinity if there is no such arc. O(1), or O(log degree) on an arc list. */
export function costFunction(instance: Instance): (u: number, v: number) => number {
  const { costs, families } = instance;
  if (costs.kind === 'arcs') return (u, v) => arcCost(costs, u, v);
  if (costs.kind === 'matrix') {
    const { values } = costs;
    const n = families?.count ?? wayCount(instance);
    if (!families) return (u, v) => values[u * n + v]!;
    const { familyOf } = families;
    return (u, v) => values[familyOf[u]! * n + familyOf[v]!]!;
  }
  const { entries, exits } = costs;
  const distance = distanceOf(costs.metric);
  return (u, v) => distance(exits, 3 * u, entries, 3 * v);
}

/** The time of the step between two ways, in the unit of `timing`. It means nothing where there is no arc. */
export function travelFunction(
  instance: Instance,
  { durations, perCost }: Pick<Timing, 'durations' | 'perCost'>,
): (u: number, v: number) => number {
  const { n, ways } = instance;
  if (!durations) {
    const cost = costFunction(instance);
    return (u, v) => cost(u, v) * perCost;
  }
  if (!ways) return (u, v) => durations[u * n + v]!;
  const { vertices, vertexOf } = ways;
  return (u, v) => durations[vertexOf[u]! * vertices + vertexOf[v]!]!;
}

/** The costs between all n ways, laid out as in `MatrixCosts`. The caller judges whether 8n² bytes are affordable. */
export const denseCosts = cachedView((instance): Float64Array => {
  const { costs, families } = instance;
  if (costs.kind === 'matrix' && !families) return costs.values;
  const n = wayCount(instance);
  const values = new Float64Array(n * n).fill(Infinity);
  if (costs.kind === 'arcs') {
    const { starts, targets, weights } = costs;
    for (let u = 0; u < n; u++)
      for (let at = starts[u]!; at < starts[u + 1]!; at++) values[u * n + targets[at]!] = weights[at]!;
  } else {
    const cost = costFunction(instance);
    for (let u = 0; u < n; u++) for (let v = 0; v < n; v++) if (u !== v) values[u * n + v] = cost(u, v);
  }
  return values;
});

/** The costs as an arc list. For points that is n² arcs, so the caller judges whether it is affordable. */
export const sparseCosts = cachedView((instance): ArcCosts => {
  const { costs } = instance;
  if (costs.kind === 'arcs') return costs;
  const n = wayCount(instance);
  const values = denseCosts(instance);
  const starts = new Int32Array(n + 1);
  const targets = new Int32Array(arcCount(instance));
  const weights = new Float64Array(targets.length);
  for (let u = 0, m = 0; u < n; starts[++u] = m) {
    for (let v = 0; v < n; v++) {
      if (values[u * n + v] === Infinity) continue;
      targets[m] = v;
      weights[m++] = values[u * n + v]!;
    }
  }
  const { symmetric, exact, complete } = costs;
  return { kind: 'arcs', starts, targets, weights, symmetric, exact, complete };
});

/** The number of arcs; an undirected edge is two. */
export const arcCount = cachedView((instance): number => {
  const { costs, families } = instance;
  const n = wayCount(instance);
  if (costs.kind === 'arcs') return costs.targets.length;
  if (costs.kind === 'points') return n * (n - 1);
  let count = 0;
  if (families) {
    const sizes = new Float64Array(families.count);
    for (const family of families.familyOf) sizes[family]!++;
    for (let f = 0; f < sizes.length; f++)
      for (let g = 0; g < sizes.length; g++)
        if (costs.values[f * sizes.length + g] !== Infinity) count += sizes[f]! * (sizes[g]! - Number(f === g));
    return count;
  }
  for (let i = 0; i < costs.values.length; i++) if (costs.values[i] !== Infinity) count++;
  return count;
});

/** The cost of a path through all stops, with a tour's return; Infinity if it uses a missing arc. */
export function pathCost(instance: Instance, path: ArrayLike<number>): number {
  const { n, tour } = instance;
  const cost = costFunction(instance);
  let total = 0;
  for (let i = 1; i < n; i++) total += cost(path[i - 1]!, path[i]!);
  return tour && n > 1 ? total + cost(path[n - 1]!, path[0]!) : total;
}
