import { inSteps, type Task } from '@pohpp/core';
import type { Prices } from '../path/prices';

/** The cycles of a permutation, shortest first. */
function cyclesOf(successor: Int32Array): number[][] {
  const seen = new Uint8Array(successor.length);
  const cycles: number[][] = [];
  for (let first = 0; first < successor.length; first++) {
    if (seen[first]) continue;
    const cycle = [];
    for (let v = first; !seen[v]; v = successor[v]!) seen[(cycle[cycle.length] = v)] = 1;
    cycles.push(cycle);
  }
  return cycles.sort((a, b) => a.length - b.length);
}

/**
 * Joins the cycles of an assignment into one (Karp, 1979): each in turn, from the longest down, joins those before it by
 * the cheapest exchange of two successors. Vertex n stands for the outside, and keeps its arcs. The order is ignored.
 * O(n²) at most.
 */
export function* patchCycles(prices: Prices, assigned: Int32Array): Task<Int32Array> {
  const { n } = prices;
  const successor = assigned.slice();
  const cycles = cyclesOf(successor).map((cycle) => cycle.filter((v) => v < n && successor[v]! < n));
  const joined = cycles.pop()!;
  for (const cycle of cycles.reverse()) {
    const best = { price: Infinity, u: 0, v: 0 };
    yield* inSteps(cycle.length, (i) => {
      const u = cycle[i]!;
      for (let at = 0; at < joined.length; at++) {
        // The assigned arcs are free, and the few that patching has made hardly dearer.
        const v = joined[at]!;
        let price = prices.compute(u, successor[v]!);
        if (price >= best.price || (price += prices.compute(v, successor[u]!)) >= best.price) continue;
        best.price = price;
        best.u = u;
        best.v = v;
      }
      return 1 + joined.length / 4;
    });
    const { u, v } = best;
    [successor[u], successor[v]] = [successor[v]!, successor[u]!];
    for (const w of cycle) joined.push(w);
  }
  return successor;
}
