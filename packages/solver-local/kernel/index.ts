// The annealer for one-way matrices, in AssemblyScript. WebAssembly is quick from its first call, where JavaScript needs
// about a second to get there. scripts/compile-kernel.js makes src/matrix/kernel-code.ts of it.
// The caller holds objects by their addresses, and must pin those that it keeps.
import { Annealer } from './annealer';
import { Tables } from './tables';

export function createTables(n: i32, pairs: i32, seed: u32): Tables {
  return new Tables(n, pairs, seed);
}

export function costsFrom(tables: Tables, u: i32): usize {
  return changetype<usize>(tables.costs) + 8 * u * tables.size;
}

export function followersOf(tables: Tables, u: i32): usize {
  return changetype<usize>(tables.followers) + 4 * u * tables.words;
}

export function startsOf(tables: Tables, backwards: bool): StaticArray<i32> {
  return (backwards ? tables.predecessors : tables.successors).starts;
}

export function targetsOf(tables: Tables, backwards: bool): StaticArray<i32> {
  return (backwards ? tables.predecessors : tables.successors).targets;
}

export function joinOutside(tables: Tables): void {
  tables.joinOutside();
}

export function balanceRow(tables: Tables, u: i32): i32 {
  return tables.balanceRow(u);
}

export function balanceColumns(tables: Tables): f64 {
  return tables.balanceColumns();
}

export function listNeighbours(tables: Tables, u: i32): i32 {
  return tables.listNeighbours(u);
}

export function createAnnealer(tables: Tables): Annealer {
  return new Annealer(tables);
}

export function verticesOf(annealer: Annealer): usize {
  return changetype<usize>(annealer.path.nodes) + 4;
}

export function walkGreedily(annealer: Annealer): void {
  annealer.path.walkGreedily();
}

export function load(annealer: Annealer): void {
  annealer.load();
}

export function anneal(annealer: Annealer, rate: f64, work: f64): f64 {
  return annealer.anneal(rate, work);
}

export function bestOf(annealer: Annealer): usize {
  return changetype<usize>(annealer.best) + 4;
}

export function bestGainOf(annealer: Annealer): f64 {
  return annealer.bestGain;
}
