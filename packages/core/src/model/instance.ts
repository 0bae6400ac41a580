import type { FurtherRules } from './further-rules';
import type { Metric } from './metrics';

interface CostFlags {
  /** cost(u, v) equals cost(v, u) for all pairs, missing arcs included. */
  readonly symmetric: boolean;
  /** Every cost is an integer, and 4 · n times the largest stays below 2^53, so sums and duals are exact. */
  readonly exact: boolean;
  /** Every arc between two vertices exists, apart from those between a tour's start and its copy. */
  readonly complete: boolean;
}

/** The cost of u → v is values[u * n + v]. Infinity is a missing arc, and fills the diagonal. */
export interface MatrixCosts extends CostFlags {
  readonly kind: 'matrix';
  readonly values: Float64Array;
}

/**
 * The arcs leaving u fill places starts[u] .. starts[u + 1] of `targets` (ascending and distinct, no loops) and
 * `weights`. An undirected edge is two arcs.
 */
export interface ArcCosts extends CostFlags {
  readonly kind: 'arcs';
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

/**
 * The cost of u → v is the distance from u's exit to v's entry. Vertex v has x, y, z at 3v, 3v + 1, 3v + 2, with z = 0
 * in the plane. Without exits, `exits` is the same array as `entries`.
 */
export interface PointCosts extends CostFlags {
  readonly kind: 'points';
  readonly metric: Metric;
  readonly dimension: 2 | 3;
  readonly entries: Float64Array;
  readonly exits: Float64Array;
}

export type Costs = MatrixCosts | ArcCosts | PointCosts;

/**
 * A problem on the stops 0 .. n - 1, each of which is a vertex unless there are `ways`. Costs are between ways, and the
 * order is among stops. A path is a list of n ways. Plain, immutable data, so it can be posted to a worker and its views
 * cached.
 */
export interface Instance extends FurtherRules {
  readonly n: number;
  readonly costs: Costs;
  /** The precedences as given, flat: pairs[2i] comes before pairs[2i + 1]. */
  readonly pairs: Int32Array;
  /** Each vertex's tier, lower ones first, or -1 if it is free. Numbers may be skipped. Undefined without tiers. */
  readonly tiers: Int32Array | undefined;
  /** The first vertex, or -1 if any may be. A tour has one, unless it is `cyclic`. */
  readonly start: number;
  /** The last vertex (of a tour: the last before the return), or -1 if any may be. */
  readonly end: number;
  readonly tour: boolean;
}

/** The relative error within which costs that are not exact count as equal. */
export const TOLERANCE = 1e-10;
