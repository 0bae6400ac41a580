/** One direction of an order's pairs: those of u fill places starts[u] .. starts[u + 1] of `targets`. */
export class Relation {
  readonly starts: StaticArray<i32>;
  readonly targets: StaticArray<i32>;

  constructor(n: i32, pairs: i32) {
    this.starts = new StaticArray<i32>(n + 1);
    this.targets = new StaticArray<i32>(pairs);
  }

  isEmptyAt(u: i32): bool {
    return this.starts[u] === this.starts[u + 1];
  }
}
