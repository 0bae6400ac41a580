import { costFunction, inSteps, type Instance, type PointCosts, type Task } from '@pohpp/core';
import { PointIndex } from '@pohpp/spatial';
import { rankingError } from './spanning-length';

/**
 * A lower bound for three or more points without exits, from one search for each: every point but the
 * path's two ends has two neighbours, which are no nearer than its nearest two.
 */
export function* nearestTwoLength(instance: Instance, points: PointCosts): Task<number> {
  const { n } = instance;
  const cost = costFunction(instance);
  const index = new PointIndex(points.entries, points.metric);
  const found = new Int32Array(3);
  let [sum, furthest] = [0, 0];
  yield* inSteps(n, (u) => {
    const before = index.work;
    index.nearest(points.entries, u, found);
    // The first is u itself, or at its place.
    const second = found[2] === u ? 0 : cost(u, found[2]!);
    sum += (found[1] === u ? 0 : cost(u, found[1]!)) + second;
    furthest = Math.max(furthest, second);
    return 3 + index.work - before;
  });
  return sum / 2 - furthest - n * (Number.EPSILON * sum + rankingError(points));
}
