import type { Random } from '@pohpp/core';
import type { PriceList } from '../path/prices';

const SAMPLE = 301;
/** On a scale from a good path's arcs (0) to any arcs (1): the most that those arcs cost backwards under a geometry. */
const MOST_BACKWARDS = 0.75;

/**
 * Whether an arc that is cheap one way tends to be cheap the other way too, as between places or within clusters.
 * `path` is a good one, such as the greedy path.
 */
export function hasGeometry(prices: PriceList, path: Int32Array, random: Random): boolean {
  const median = (draw: (place: number) => number) =>
    new Float64Array(SAMPLE).map(() => draw(random.int(path.length - 1))).sort()[SAMPLE >> 1]!;
  const forwards = median((i) => prices.of(path[i]!, path[i + 1]!));
  const backwards = median((i) => prices.of(path[i + 1]!, path[i]!));
  const any = median((i) => prices.of(path[i]!, path[i + 1 + random.int(path.length - 1 - i)]!));
  return backwards - forwards <= MOST_BACKWARDS * (any - forwards);
}
