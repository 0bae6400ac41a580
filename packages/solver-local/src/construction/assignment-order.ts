import { combinedOrder, inSteps, type Instance, type Task } from '@pohpp/core';
import type { Prices } from '../path/prices';
import { Frontier } from './frontier';

/**
 * The order that follows an assignment's `successor` while the rules allow, and else takes the cheapest arc by reduced
 * `prices`. Under a loose order with one-way costs it is far better than the nearest-neighbour order. O(n²) at most.
 */
export function* assignmentOrder(instance: Instance, prices: Prices, successor: Int32Array): Task<Int32Array> {
  const { n } = instance;
  const frontier = new Frontier(combinedOrder(instance), n);
  const { ready, place } = frontier;
  const path = new Int32Array(n);
  yield* inSteps(n, (i) => {
    const u = path[i - 1] ?? n;
    let best = successor[u]!;
    const follows = best < n && place[best]! >= 0;
    for (let at = 0, cheapest = Infinity; !follows && at < frontier.count; at++) {
      const price = prices.compute(u, ready[at]!);
      if (at > 0 && price >= cheapest) continue;
      best = ready[at]!;
      cheapest = price;
    }
    frontier.visit((path[i] = best));
    return follows ? 2 : 2 + frontier.count / 2;
  });
  return path;
}
