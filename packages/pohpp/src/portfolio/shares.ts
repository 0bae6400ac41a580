// Each search's claim on the time before it has shown anything, with local search as the unit.
import type { InstanceProfile, SearchStatus } from './profile';

/** A step of the beam or the LP takes time that grows with the vertices, so past a few hundred each achieves less. */
const reach = ({ vertices }: SearchStatus) => Math.min(1, 500 / vertices);

/** Until a sparse graph has a path, nothing matters but finding one, and backtracking is far the best at that. */
const whileStuck = ({ sparse, hasPath }: SearchStatus) => (sparse && !hasPath ? 0.05 : 1);

/**
 * Among many points under a loose order, local search is far the best way to a better path, and no proof is in reach:
 * from a thousand points, or from a few hundred if the bound stays far off, as under pickups and deliveries.
 */
function leftToLocal({ vertices, onPoints, tight, gap }: SearchStatus): boolean {
  return onPoints && !tight && vertices >= (gap > 0.05 ? 180 : 1000);
}

export function localShare(status: SearchStatus): number {
  return whileStuck(status);
}

/** After the first path it is a plain branch and bound, which pays only where few arcs are open. */
export function backtrackShare({ sparse, hasPath }: SearchStatus): number {
  if (sparse) return hasPath ? 0.1 : 1;
  return hasPath ? 0 : 0.2;
}

/** Whether a layer of the beam has so few states that a narrow one loses little. */
function suitsBeam({ tight, wide, onPoints, vertices }: InstanceProfile): boolean {
  // Thousands of points are too many for a wide beam, however tight their order.
  return tight && (onPoints ? vertices < 2000 : !wide);
}

/** A narrow beam then does better than a descent outside the kernel, and on a matrix needs only the same set-up. */
export function firstBeamShare(profile: InstanceProfile): number {
  return suitsBeam(profile) && !profile.onPoints && !profile.sparse && !profile.inKernel ? 1.6 : 0;
}

/** The more the order decides, the fewer states a layer has, and the less a beam loses. */
export function beamShare(status: SearchStatus): number {
  if (leftToLocal(status)) return 0;
  const strong = suitsBeam(status) && !status.idle;
  return (strong ? 0.6 : 0.15 * reach(status)) * whileStuck(status);
}

/**
 * Under a loose order, a small gap means that the relaxation is tight, and a short tree may close it.
 * Once the path of a small instance has stalled near the bound, it is likely the best, and the proof needs the time.
 */
export function cutsShare(status: SearchStatus): number {
  if (leftToLocal(status)) return status.vertices < 1000 ? 0.06 : 0;
  const { tight, oneWay, vertices, gap } = status;
  // Among many one-way costs, it also finds paths that local search does not.
  const findsPaths = oneWay && vertices > 150 && gap < 0.04;
  const promise = tight ? 1 : findsPaths ? 7 * reach(status) : status.nearProof ? 1 + 2 * reach(status) ** 2 : 1;
  const relief = status.stalled && gap < 0.08 ? 1 + 4 * Math.min(1, 200 / vertices) ** 2 : 1;
  return 0.7 * Math.max(promise, relief) * reach(status) * whileStuck(status);
}

/** The bounds converge soon, and then make way. Their first is worth the most. */
export function boundShare(status: SearchStatus): number {
  if (!leftToLocal(status)) return 0.25 * whileStuck(status);
  const { gap, vertices } = status;
  // The first is worth nothing until it is whole, and past this size would take all the time.
  if (gap >= 1) return vertices <= 120_000 ? 2 : 0.25;
  // Among so many, it is a rough one, and the spanning tree is still to come.
  return vertices > 50_000 && vertices <= 120_000 && gap > 0.07 && gap < 0.3 ? 0.12 : 0.03;
}

/** Under further rules nothing else can prove. Without them, the beam and the exact solvers do its work faster. */
export function labelsShare(status: SearchStatus): number {
  const { plain, hasPath, gap, vertices } = status;
  if (plain) return 0;
  // A wide gap closes only among few stops.
  const open = !hasPath || gap < 0.2 || vertices <= 30;
  return (gap < 0.06 ? 4 : open ? 2 : 0.6) * reach(status);
}

/** On a drawing this is the only bound, and its first is worth the most. */
export function furtherBoundShare(status: SearchStatus): number {
  return status.gap > 0.9 ? 0.4 : 0.08;
}
