import { Tables } from './tables';

/**
 * A path as an array, with the outside at both ends. Arc i leaves the node at place i. Swapping arcs i < j < k
 * exchanges the stretch between i and j with that between j and k.
 */
export class Path {
  readonly nodes: StaticArray<i32>;
  /** By node: the arc that enters it, and that arc's price. */
  readonly arcInto: StaticArray<i32>;
  readonly priceInto: StaticArray<f64>;
  /** Nodes and pairs walked over since the caller last reset this. */
  walked: i32 = 0;
  private readonly tables: Tables;
  private readonly moved: StaticArray<i32>;

  constructor(tables: Tables) {
    this.tables = tables;
    this.nodes = new StaticArray<i32>(tables.size + 1).fill(tables.size - 1);
    this.arcInto = new StaticArray<i32>(tables.size);
    this.priceInto = new StaticArray<f64>(tables.size);
    this.moved = new StaticArray<i32>(tables.size);
  }

  /** Takes up the vertices that the caller has put into `nodes`. */
  load(): void {
    for (let arc = 0; arc < this.tables.size; arc++) {
      this.arcInto[this.nodes[arc + 1]] = arc;
      this.reprice(arc);
    }
  }

  /** Fills `nodes` by always taking the cheapest arc that the rules allow. O(n²) at most. */
  walkGreedily(): void {
    const tables = this.tables;
    const earlierStarts = tables.predecessors.starts;
    const later = tables.successors;
    const waiting = this.arcInto;
    const ready = this.moved;
    const n = tables.size - 1;
    let count = 0;
    for (let v = 0; v < n; v++) if ((waiting[v] = earlierStarts[v + 1] - earlierStarts[v]) === 0) ready[count++] = v;
    for (let place = 0; place < n; place++) {
      const u = this.nodes[place];
      let best = 0;
      let least = Infinity;
      for (let i = 0; i < count; i++) if (tables.price(u, ready[i]) < least) least = tables.price(u, ready[(best = i)]);
      const v = (this.nodes[place + 1] = ready[best]);
      this.walked += count;
      ready[best] = ready[--count];
      for (let at = later.starts[v]; at < later.starts[v + 1]; at++)
        if (--waiting[later.targets[at]] === 0) ready[count++] = later.targets[at];
    }
  }

  /** Whether a swap keeps the rules. It walks outwards from j, where a conflict is likeliest, until either stretch ends. */
  allowsSwap(i: i32, j: i32, k: i32): bool {
    const nodes = this.nodes;
    const arcInto = this.arcInto;
    const laterStarts = this.tables.successors.starts;
    const later = this.tables.successors.targets;
    const earlierStarts = this.tables.predecessors.starts;
    const earlier = this.tables.predecessors.targets;
    for (let back = j, on = j + 1; back > i && on <= k; back--, on++) {
      const u = nodes[back];
      for (let at = laterStarts[u], end = laterStarts[u + 1]; at < end; at++)
        if (u32(arcInto[later[at]] - j) < u32(k - j)) return false;
      const v = nodes[on];
      for (let at = earlierStarts[v], end = earlierStarts[v + 1]; at < end; at++)
        if (u32(arcInto[earlier[at]] - i) < u32(j - i)) return false;
      this.walked += 4;
    }
    return true;
  }

  /** Makes a swap, which that of i, i + k - j and k takes back. O(k - i). */
  swap(i: i32, j: i32, k: i32): void {
    const nodes = this.nodes;
    const arcInto = this.arcInto;
    const moved = this.moved;
    let arc = i;
    for (let at = i; at < j; at++) moved[at] = nodes[at + 1];
    for (let at = j; at < k; at++) arcInto[(nodes[arc + 1] = nodes[at + 1])] = arc++;
    for (let at = i; at < j; at++) arcInto[(nodes[arc + 1] = moved[at])] = arc++;
    this.reprice(i);
    this.reprice(i + k - j);
    this.reprice(k);
    this.walked += k - i;
  }

  private reprice(arc: i32): void {
    const v = this.nodes[arc + 1];
    this.priceInto[v] = this.tables.price(this.nodes[arc], v);
  }
}
