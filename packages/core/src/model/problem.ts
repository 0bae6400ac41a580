import type { Metric } from './metrics';

/** A vertex's name: a string or an integer. `1` and `"1"` are one name. */
export type Name = string | number;

/** Any finite number, or a string that holds a decimal or a fraction (`"1/3"`). */
export type Cost = number | string;

/** `[from, to]`, which costs 1, or `[from, to, cost]`. */
export type Edge = readonly [Name, Name] | readonly [Name, Name, Cost] | ArrayLike<Name>;

/** `[a, b]`: a comes somewhere before b. */
export type Precedence = readonly [Name, Name] | ArrayLike<Name>;

/** A graph with costs, and rules on the order of its vertices. Give exactly one of `edges`, `matrix`, `points` and `families`. */
export interface Problem {
  readonly $schema?: string;
  readonly name?: string;
  readonly comment?: string;
  /** Optional: edges imply their names, and a matrix or points imply 0 .. n - 1. */
  readonly vertices?: readonly Name[];
  /** Of parallel edges the cheapest counts; loops are ignored. */
  readonly edges?: readonly Edge[];
  /** Row = from, column = to; `null` = no arc; the diagonal is ignored. Rows may be typed arrays. */
  readonly matrix?: readonly ArrayLike<Cost | null>[];
  /** `[x, y]` or `[x, y, z]`; `[latitude, longitude]` in degrees for `haversine`. */
  readonly points?: readonly ArrayLike<number>[];
  /** Whether `edges` are one-way. Default false. */
  readonly directed?: boolean;
  /** The distance between `points`. Default `euclidean`. */
  readonly metric?: Metric;
  /** Where each point is left, if not where it is entered: the end of a stroke or a ride. */
  readonly exits?: readonly ArrayLike<number>[];
  /** Need not be transitive; repeats are fine. */
  readonly precedences?: readonly Precedence[];
  /** Each tier comes wholly before the next. Unlisted vertices are free, unless one tier is `"*"`: all of them but the ends. */
  readonly tiers?: readonly (readonly Name[] | '*')[];
  readonly start?: Name;
  readonly end?: Name;
  /** Adds the arc back to `start`, which may be left out only if there is no order, or it is `cyclic`. */
  readonly tour?: boolean;
  /** Lets a tour without a `start` have precedences and tiers. They are counted from wherever it is best to begin. */
  readonly cyclic?: boolean;
  /**
   * Groups by name, of each of which exactly one vertex is visited. A *stop* is a group, or a vertex in none. Rules name
   * stops, and a member stands for its group, except that as `start` or `end` it is also the one chosen.
   */
  readonly oneOf?: Readonly<Record<string, readonly Name[]>>;
  /** The vertices, or all, that may be entered at their exit and left at their point. */
  readonly reversible?: boolean | readonly Name[];
  /** Runs of stops, each visited in this order with nothing between. None wraps around a tour. */
  readonly consecutive?: readonly (readonly Name[])[];
  /** Sets of stops, each visited in any order with nothing between. They may nest and overlap. */
  readonly together?: readonly (readonly Name[])[];
  /**
   * `[opens, closes]`: when service may start, both ends included; `null` is no limit. Waiting is free. A tour must be
   * back by the close of its start's window. A member's own entry wins over its group's.
   */
  readonly windows?: Readonly<Record<string, ArrayLike<number | null>>>;
  /** The time spent at a stop. Default 0. */
  readonly service?: Readonly<Record<string, number>>;
  /** The arrival at the first vertex. Default 0. */
  readonly startTime?: number;
  /** A step takes its cost divided by this. Default 1. */
  readonly speed?: number;
  /** The time of each step, laid out like `matrix`, in place of `speed`. It creates no arc. */
  readonly durations?: readonly ArrayLike<Cost | null>[];
  /** What is taken on at a stop, or put down if negative. The load begins at 0 and stays between 0 and `capacity`. */
  readonly loads?: Readonly<Record<string, number>>;
  readonly capacity?: number;
  /** The vertices with which the path begins. Rules that these have already broken are noted, not fatal. */
  readonly done?: readonly Name[];
  /** When the last of `done` is left. The clock is never read. */
  readonly now?: number;
  /** The family of each vertex, for costs by `familyMatrix`. */
  readonly families?: readonly Name[];
  /** The cost from a vertex of one family to a vertex of another, or of the same: the diagonal counts. */
  readonly familyMatrix?: { readonly names: readonly Name[]; readonly costs: readonly ArrayLike<Cost | null>[] };
  /** `[latitude, longitude]` of each vertex: for maps only, never for costs. */
  readonly locations?: readonly ArrayLike<number>[];
}

/** A path with the direction of its strokes. A `Result` that has a path is one. */
export interface Solution {
  readonly path?: readonly Name[] | undefined;
  /** The vertices that are taken backwards. */
  readonly reversed?: readonly Name[] | undefined;
}

/** The most vertices that a problem may have. */
export const MAX_VERTICES = 10_000_000;

const TIME_KEYS = ['windows', 'service', 'startTime', 'speed', 'durations', 'now'] as const;

/**
 * Whether a problem says anything of times, so that its paths have arrivals.
 * @internal
 */
export function hasTimes(problem: Problem): boolean {
  return TIME_KEYS.some((key) => problem[key] !== undefined);
}
