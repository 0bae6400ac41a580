import { combinedOrder, type Instance } from '@pohpp/core';
import { NEAREST, WIDTH, type Neighbours } from '../path/neighbours';
import type { MoveContext } from './move-context';

/** The most arcs on either side of a vertex that are tried for it. */
const MAX_REACH = 1500;
/** Its neighbours are taken from so many more nodes on either side, as its window will shift. */
const MARGIN = 10;
/** An order is tight if a smaller share of the vertices' neighbours lies in their windows. */
const TIGHT_BELOW = 0.25;
const SAMPLE = 500;

/**
 * Whether few of a vertex's cheapest neighbours lie in its *window* on a path: between its last predecessor and its
 * first successor.
 */
export function hasTightWindows(instance: Instance, path: Int32Array, { out }: Neighbours): boolean {
  const { n, costs, pairs } = instance;
  if (!costs.complete || pairs.length === 0) return false;
  const { predecessors, successors } = combinedOrder(instance);
  const places = new Int32Array(n);
  path.forEach((v, i) => (places[v] = i));
  let [listed, within] = [0, 0];
  for (let v = 0; v < n; v += Math.ceil(n / SAMPLE)) {
    let [opens, closes] = [0, n];
    for (const u of predecessors.targets.subarray(predecessors.starts[v], predecessors.starts[v + 1]))
      opens = Math.max(opens, places[u] ?? 0);
    for (const u of successors.targets.subarray(successors.starts[v], successors.starts[v + 1]))
      closes = Math.min(closes, places[u] ?? n);
    for (const u of out.nodes.subarray(v * WIDTH, out.ends[v])) {
      listed += Number(u < n);
      within += Number(places[u]! >= opens - MARGIN && places[u]! <= closes + MARGIN);
    }
  }
  return within < TIGHT_BELOW * listed;
}

/**
 * Moves v to the arc of its whole window where it adds least, and makes the cheapest nodes there its neighbours. It
 * returns the number of prices that it looked at.
 */
export function relocate({ route, prices, precedences, neighbours, active }: MoveContext, v: number): number {
  const { next, prev } = route;
  const { head, tail, symmetric } = prices;
  const { out, into } = neighbours;
  if (v === head || v === tail) return 1;
  out.clear(v);
  into.clear(v);
  const old = prev[v]!;
  let best = old;
  let least = (prices.of(old, v) + prices.of(v, next[v]!) - prices.of(old, next[v]!)) * (1 - 2 ** -40);
  let tried = 0;
  let listedBelow = Infinity;
  for (let side = 0; side < 2; side++) {
    const links = side ? next : prev;
    const stop = side ? precedences.firstAfter(v, tail) : precedences.lastBefore(v, head);
    // The price between v and the node before u in the walk, in the direction that an arc between those two needs.
    let nearPrice = Infinity;
    for (let near = v, u = links[v]!, left = MAX_REACH + MARGIN; u >= 0 && left > 0; near = u, u = links[u]!, left--) {
      const to = prices.of(v, u);
      const from = symmetric ? to : prices.of(u, v);
      if (to < listedBelow) {
        out.offer(v, u, to, NEAREST);
        if (out.ends[v] === v * WIDTH + NEAREST) listedBelow = out.prices[v * WIDTH + NEAREST - 1]!;
      }
      if (!symmetric) into.offer(v, u, from, NEAREST);
      tried += symmetric ? 1 : 2;
      if (left <= MARGIN) continue;
      const detour = nearPrice + (side ? to : from) - route.arcPrice(side ? near : u);
      if (detour < least) {
        least = detour;
        best = side ? near : u;
      }
      nearPrice = side ? from : to;
      if (u === stop) left = MARGIN + 1;
    }
  }
  if (best === old) return tried;
  active.addArc(old);
  active.addArc(v);
  active.addArc(best);
  route.remove(v);
  route.insert(v, best);
  return tried;
}
