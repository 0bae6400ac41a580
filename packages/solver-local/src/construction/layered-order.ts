import { combinedOrder, pathCost, type Instance, type Task } from '@pohpp/core';
import { levels } from '@pohpp/poset';
import { greedyOrder } from './nearest-neighbour';

/** A layered order is preferred unless it costs this many times as much. */
const MAX_COST_RATIO = 1.1;
/** With more layers than this, a path that sweeps each in turn is far too long, or the only one there is. */
const MAX_LAYERS = 16;

/** The length of the longest chain of elements that ends at each vertex, or -1 for one without a precedence or tier. */
function depths(instance: Instance): Int32Array {
  const { n, pairs, tiers } = instance;
  const depth = levels(combinedOrder(instance));
  const layers = new Int32Array(n).map((_, v) => (tiers && tiers[v]! >= 0 ? depth[v]! : -1));
  for (const v of pairs) layers[v] = depth[v]!;
  return layers;
}

/**
 * The greedy order that takes the vertices layer by layer, such as all pickups before any delivery, or else `plain` if
 * that is clearly cheaper. No rule lies within a layer, so its stretches can be reversed and moved freely, and a long
 * path sheds the greedy rule's detours much sooner.
 */
export function* layeredOrder(instance: Instance, plain: Int32Array): Task<Int32Array> {
  const tiers = depths(instance);
  yield instance.n;
  if (tiers.some((depth) => depth >= MAX_LAYERS)) return plain;
  const layered = yield* greedyOrder({ ...instance, tiers });
  return pathCost(instance, layered) < MAX_COST_RATIO * pathCost(instance, plain) ? layered : plain;
}
