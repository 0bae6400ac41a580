import { inSteps, type Random, type Task } from '@pohpp/core';
import { alphaValues } from './alpha';
import { Ascent, bestEnds } from './ascent';
import type { NearGraph } from './near-graph';
import { KeySorter } from './sort';
import type { Weights } from './weights';

/** Each node has this many candidates of the best rank: in a short search, and in a long one. */
const FEW_NEAR = 5;
const MANY_NEAR = 7;
/**
 * It has up to this many more, which cost so many times the mean of those. They link rows and clusters, and take little
 * time, as a search reaches them only after it has cut a long edge.
 */
const FAR = 3;
const FAR_FACTOR = 2;
/** Room for all those, and for the joint. */
export const STRIDE = MANY_NEAR + FAR + 1;
/** An edge that a smaller share of the trees had is ranked as if none had. */
const LEAST_USAGE = 0.02;
/** The share of an edge's cost that counts beside its α-nearness, to break ties. */
const COST_SHARE = 0.01;

/** The nodes worth joining v to, lightest edge first, are in the places from v · STRIDE up to ends[v]. None has none. */
export interface CandidateLists {
  readonly ends: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

/**
 * Sets the penalties in so many rounds, and lists the edges from the most promising on: those that the trees often had,
 * and then by α-nearness. With no rounds it lists them by cost.
 */
export function* rankEdges(weights: Weights, graph: NearGraph, rounds: number, random: Random): Task<Int32Array> {
  const { costs } = graph;
  const sorter = new KeySorter(costs.length);
  if (rounds === 0) sorter.keys.set(costs);
  else {
    const ascent = new Ascent(weights, graph);
    yield* ascent.run(rounds, random);
    const { usage } = ascent;
    const alphas = yield* alphaValues(graph, weights.penalties, ascent.tree);
    for (let e = 0; e < costs.length; e++)
      sorter.keys[e] =
        e < usage.length && usage[e]! > LEAST_USAGE ? -usage[e]! : alphas[e]! + COST_SHARE * Math.abs(costs[e]!);
  }
  const ranked = sorter.sort(costs.length);
  yield costs.length;
  return ranked;
}

/** Each node's candidates among the `ranked` edges. The joint's are the likeliest ends, and it gets its penalty here. */
export function* chooseCandidates(
  weights: Weights,
  graph: NearGraph,
  ranked: Int32Array,
  isLong: boolean,
): Task<CandidateLists> {
  const near = isLong ? MANY_NEAR : FEW_NEAR;
  const { size, joint, penalties, start, end } = weights;
  const ends = new Int32Array(size).map((_, v) => v * STRIDE);
  const targets = new Int32Array(size * STRIDE);
  const listed = new Float64Array(size * STRIDE);
  const add = (u: number, v: number): boolean => {
    let at = u * STRIDE;
    for (; at < ends[u]!; at++) if (targets[at] === v) return false;
    targets[ends[u]!++] = v;
    return true;
  };
  const meanCosts = new Float32Array(size);
  const offer = (u: number, v: number, cost: number) => {
    const count = ends[u]! - u * STRIDE;
    if (count < near) meanCosts[u]! += add(u, v) ? cost / near : 0;
    else if (count < near + FAR && cost > FAR_FACTOR * meanCosts[u]!) add(u, v);
  };
  yield* inSteps(ranked.length, (i) => {
    const e = ranked[i]!;
    offer(graph.ends[2 * e]!, graph.ends[2 * e + 1]!, graph.costs[e]!);
    offer(graph.ends[2 * e + 1]!, graph.ends[2 * e]!, graph.costs[e]!);
    return 2;
  });

  penalties[joint] = -Math.max(...bestEnds(weights).map((v) => penalties[v]!));
  if (start >= 0 && end >= 0) add(joint, start);
  else {
    const sorter = new KeySorter(joint);
    sorter.keys.set(penalties.subarray(0, joint));
    for (const v of sorter.sort(joint).subarray(0, near + FAR + 1)) if (add(joint, v)) add(v, joint);
  }

  yield* inSteps(size, (u) => {
    for (let next = u * STRIDE; next < ends[u]!; next++) {
      const v = targets[next]!;
      const weight = weights.of(u, v);
      let at = next;
      for (; at > u * STRIDE && listed[at - 1]! > weight; at--) {
        listed[at] = listed[at - 1]!;
        targets[at] = targets[at - 1]!;
      }
      listed[at] = weight;
      targets[at] = v;
    }
    return 5;
  });
  return { ends, targets, weights: listed };
}
