// The rules beyond precedences, tiers and ends, as an instance holds them. They may contradict each other and the order
// in any manner, a stop directly before itself included: the instance then has no path.

/** Lists of numbers, flat: list i fills members[starts[i] .. starts[i + 1]). */
export interface FlatLists {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/**
 * The ways of each stop, of which a path takes one. A way is a vertex, forwards or reversed. Ways below
 * `vertices` are the vertices forwards, and the reversed ones follow. List s holds the ways open to stop s, ascending
 * and at least one; a way that is in no list, such as the rival of a member named as `start`, may not be used.
 * A tour comes back to the way by which it began.
 */
export interface Ways extends FlatLists {
  readonly vertices: number;
  /** By way. Its length is the number of ways. */
  readonly stopOf: Int32Array;
  /** By way. */
  readonly vertexOf: Int32Array;
  /** By way: the same vertex in the other direction, or -1. */
  readonly opposite: Int32Array;
}

/**
 * Times, in a unit of their own. The path arrives at its first stop at `startTime`, which may be negative. Service starts
 * at the later of arrival and `opens`, and no later than `closes`; a tour must be back by the `closes` of its first way.
 * Compare without tolerance: where times are not exact, `closes` has it added already. No step takes negative time.
 */
export interface Timing {
  /** By way; -Infinity for no limit. */
  readonly opens: Float64Array;
  /** By way; Infinity for no limit. */
  readonly closes: Float64Array;
  /** By way. */
  readonly service: Float64Array;
  readonly startTime: number;
  /** The time from vertex u to vertex v is durations[u * vertices + v]. It is finite wherever there is an arc. */
  readonly durations: Float64Array | undefined;
  /** Without `durations`, a step takes its cost times this. */
  readonly perCost: number;
  /** All times are integers, and their sums exact. */
  readonly exact: boolean;
}

/** The load begins at 0. After stop s it has changed by change[s], and lies in least[s] .. most[s], tolerance included. */
export interface Loads {
  readonly change: Float64Array;
  /** 0, but -Infinity at stops that are done. */
  readonly least: Float64Array;
  /** The capacity, but Infinity at stops that are done. */
  readonly most: Float64Array;
}

/**
 * Costs by family, for more vertices than a matrix should hold. The instance's `costs` are then a `count` × `count`
 * matrix between families, whose diagonal counts.
 */
export interface Families {
  readonly count: number;
  /** By way. */
  readonly familyOf: Int32Array;
}

/** What an instance may hold beyond the first model. Each is a feature, which a solver must declare to be given it. */
export interface FurtherRules {
  /** Without it, each stop has one way, of the same number. */
  readonly ways?: Ways | undefined;
  /** Only if some window closes. */
  readonly timing?: Timing | undefined;
  /** Only if some order of the stops might break them. */
  readonly loads?: Loads | undefined;
  /** Flat pairs of stops: consecutive[2i + 1] comes directly after consecutive[2i]. They are not in `pairs`. */
  readonly consecutive?: Int32Array | undefined;
  /** Sets of two or more distinct stops, each visited with nothing between. They may nest, overlap and repeat. */
  readonly together?: FlatLists | undefined;
  readonly families?: Families | undefined;
  /** A tour with an order but no start: it may begin at any stop from which it keeps the order. */
  readonly cyclic?: true | undefined;
}
