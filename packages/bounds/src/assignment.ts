import {
  inSteps,
  positionWindows,
  roundOffMargin,
  sharedPathTask,
  usefulArcs,
  type Arcs,
  type Instance,
  type Task,
} from '@pohpp/core';
import { Matching } from './matching';
import { SCAN_WORK } from './work';

/**
 * The cheapest choice of one successor and one predecessor for each vertex along useful arcs, cycles allowed. Vertex n
 * stands for the outside: n → v means that v is first, and v → n that it is last, at no cost.
 *
 * The *reduced cost* of u → v is (cost - enter[v]) - leave[u], which on useful arcs is never negative. Every valid path
 * costs at least `bound` plus the reduced costs of any of its arcs, the two to and from the outside included.
 */
export interface Assignment {
  /** The assignment's cost, less an allowance for round-off unless the arithmetic was exact. */
  readonly bound: number;
  /** These three have n + 1 entries. */
  readonly leave: Float64Array;
  readonly enter: Float64Array;
  readonly successor: Int32Array;
}

function lowerTo(cheapest: Float64Array, { targets, weights }: Arcs, from: number, to: number): void {
  for (let at = from; at < to; at++) if (weights[at]! < cheapest[targets[at]!]!) cheapest[targets[at]!] = weights[at]!;
}

/** The useful arcs with those to and from the outside, and the cheapest way into each vertex. */
function* withOutside(instance: Instance, arcs: Arcs): Task<[graph: Arcs, cheapest: Float64Array]> {
  const { n } = instance;
  const { earliest, latest } = positionWindows(instance);
  const starts = new Int32Array(n + 2);
  const targets = new Int32Array(arcs.targets.length + 2 * n);
  const weights = new Float64Array(targets.length);
  const cheapest = new Float64Array(n + 1).fill(Infinity);
  let m = 0;
  const add = (v: number, weight: number) => {
    targets[m] = v;
    weights[m++] = weight;
    if (weight < cheapest[v]!) cheapest[v] = weight;
  };
  yield* inSteps(n, (u) => {
    const [from, to] = [arcs.starts[u]!, arcs.starts[u + 1]!];
    targets.set(arcs.targets.subarray(from, to), m);
    weights.set(arcs.weights.subarray(from, to), m);
    m += to - from;
    lowerTo(cheapest, arcs, from, to);
    if (latest[u] === n - 1) add(n, 0);
    starts[u + 1] = m;
    return 3 + (to - from) * SCAN_WORK;
  });
  // Only one vertex can be first, so these arcs come at the cost that leaves the others' cheapest ways in alone.
  let dearest = -Infinity;
  for (let v = 0; v < n; v++)
    if (earliest[v] === 0 && cheapest[v]! < Infinity) dearest = Math.max(dearest, cheapest[v]!);
  for (let v = 0; v < n; v++) if (earliest[v] === 0) add(v, dearest > -Infinity ? dearest : 0);
  starts[n + 1] = m;
  return [{ starts, targets, weights }, cheapest];
}

/**
 * Where there is no assignment: some vertices, the outside perhaps among them, to which a greater number of vertices
 * have all their arcs. The list is empty if a vertex has no arc at all.
 * @internal
 */
export function* overfullVertices(instance: Instance): Task<Int32Array> {
  const [graph] = yield* withOutside(instance, yield* usefulArcs(instance));
  const matching = new Matching(graph, new Float64Array(instance.n + 1));
  yield* matching.solve();
  return matching.overfullColumns;
}

function* solveAssignment(instance: Instance): Task<Assignment | undefined> {
  const { n } = instance;
  const [graph, enter] = yield* withOutside(instance, yield* usefulArcs(instance));
  if (enter.includes(Infinity)) return undefined;
  const matching = new Matching(graph, enter);
  if (!(yield* matching.solve())) return undefined;
  const { rowDuals: leave, columnOf: successor } = matching;
  leave[n]! -= graph.weights[graph.starts[n]!]!;

  let [total, sizes, largest] = [0, 0, 0];
  for (let u = 0; u <= n; u++) {
    const term = leave[u]! + enter[successor[u]!]!;
    total += term;
    sizes += Math.abs(term);
    largest = Math.max(largest, Math.abs(leave[u]!) + Math.abs(enter[u]!));
  }
  largest += Math.abs(graph.weights[graph.starts[n]!]!);
  const exact = instance.costs.exact && 2 * largest + sizes <= Number.MAX_SAFE_INTEGER;
  const roundOff = exact ? 0 : roundOffMargin(n, sizes / 4 + largest);
  return { bound: total - roundOff, leave, enter, successor };
}

/**
 * The assignment relaxation, or undefined if there is no assignment, and so no path. It needs another 12 bytes per
 * useful arc while it runs. Computed once per instance; a tour counts as its `tourAsPath`.
 */
export const assignment: (instance: Instance) => Task<Assignment | undefined> = sharedPathTask(solveAssignment);
