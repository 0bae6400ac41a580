import {
  arcCount,
  combinedOrder,
  hasOrder,
  isPlain,
  NO_FURTHER_RULES,
  positionWindows,
  relativeGap,
  tourAsPath,
  variantOf,
  wayCount,
  type Board,
  type Instance,
} from '@pohpp/core';
import { levels } from '@pohpp/poset';
import { suitsKernel } from '@pohpp/solver-local';
import type { Tuning } from './tuning';

/** What is measured of an instance to share the time among searches. */
export interface InstanceProfile {
  readonly vertices: number;
  /** About how many arcs a search has to look through to set itself up: none among points. */
  readonly listedArcs: number;
  /** Whether it has no further rules. */
  readonly plain: boolean;
  /** Whether the costs are distances between points. */
  readonly onPoints: boolean;
  /** Whether an arc may cost more in one direction than in the other. */
  readonly oneWay: boolean;
  /** Whether the order decides many of all pairs of vertices. Very large orders are underrated. */
  readonly tight: boolean;
  /** Whether a tight order still leaves many vertices to choose from at a time. */
  readonly wide: boolean;
  /** Whether so many of the arcs that the order allows are missing that any path may be hard to find. */
  readonly sparse: boolean;
  /** Whether local search is sure to open in its kernel, which is quick from the start. */
  readonly inKernel: boolean;
}

/** The profile, and how the search stands. */
export interface SearchStatus extends InstanceProfile {
  readonly hasPath: boolean;
  /** Between the best path and the bound, as a share of the cost. 1 without a path. */
  readonly gap: number;
  /** Whether that gap is so small that a proof may be near. */
  readonly nearProof: boolean;
  /** Whether the path has not improved for most of the work so far. */
  readonly stalled?: boolean;
  /** Whether the search whose share is asked for has narrowed the gap only in the first part of its work. */
  readonly idle?: boolean;
}

/** The share of all pairs of stops that the order decides. */
function decidedShare(instance: Instance): number {
  if (!hasOrder(instance)) return 0;
  const ordered = isPlain(instance) ? instance : variantOf(instance, { ...NO_FURTHER_RULES, tour: false });
  const { earliest } = positionWindows(ordered);
  const decided = earliest.reduce((sum, predecessors) => sum + predecessors, 0);
  return decided / ((earliest.length * (earliest.length - 1)) / 2);
}

/** The most vertices with equally long chains before them. No two of those are in order. */
function widestLevel(instance: Instance): number {
  const order = combinedOrder(instance);
  const counts = new Int32Array(order.size);
  for (const level of levels(order)) counts[level]!++;
  return counts.reduce((a, b) => Math.max(a, b));
}

/** Measures an instance, from views that the searches need anyway. */
export function profileOf(instance: Instance, tuning: Tuning): InstanceProfile {
  const { n, costs } = instance;
  const decided = decidedShare(instance);
  const tight = decided > tuning.tightOrder;
  const ways = wayCount(instance);
  // An undecided pair allows two arcs, and most decided pairs none.
  const allowedArcs = (1 - decided) * ways * (ways - 1);
  return {
    vertices: n,
    listedArcs: costs.kind === 'points' ? 0 : Math.min(allowedArcs, arcCount(instance)),
    plain: isPlain(instance),
    onPoints: costs.kind === 'points',
    oneWay: !costs.symmetric,
    tight,
    wide: tight && isPlain(instance) && widestLevel(instance) > tuning.wideOrder,
    sparse: !costs.complete && arcCount(instance) < tuning.sparseArcs * allowedArcs,
    inKernel: costs.complete && isPlain(instance) && suitsKernel(tourAsPath(instance)),
  };
}

export function statusOf(profile: InstanceProfile, { path, cost, lowerBound }: Board, tuning: Tuning): SearchStatus {
  const gap = path ? relativeGap(cost, lowerBound) : 1;
  return { hasPath: !!path, gap, nearProof: gap < tuning.smallGap, ...profile };
}
