import type { MemoryBudget } from '@pohpp/core';
import { NUMBERS, type SweepLayer } from './layer';

/** What is kept of a layer, numbered as it was there, for the passes from the other end to meet. */
export interface MemoLayer {
  readonly keys: Int32Array;
  readonly firsts: Int32Array;
  readonly costs: Float64Array;
  readonly lasts: Uint16Array;
  readonly nexts: Int32Array;
  readonly parents: Int32Array;
}

/** The layers of a pass, by depth, as far as it got. */
export type SweepMemo = readonly MemoLayer[];

export function bytesOf(memo: SweepMemo): number {
  const layerBytes = ({ keys, firsts, lasts }: MemoLayer) => keys.byteLength + firsts.byteLength + 18 * lasts.length;
  return memo.reduce((sum, layer) => sum + layerBytes(layer), 0);
}

/** The memo of a pass that has only the empty set, at the depot. */
export function rootMemo(words: number, depot: number): SweepMemo {
  const [firsts, parents, nexts] = [Int32Array.of(0), Int32Array.of(0), Int32Array.of(-1)];
  return [
    { keys: new Int32Array(words), firsts, costs: Float64Array.of(0), lasts: Uint16Array.of(depot), nexts, parents },
  ];
}

export function remember(
  { sets, firsts, count, numbers, lasts, nexts, parents }: SweepLayer,
  memory: MemoryBudget,
): MemoLayer {
  memory.take(4 * (sets.words + 1) * sets.size + 10 * count);
  const costs = memory.allocate(Float64Array, count);
  for (let state = 0; state < count; state++) costs[state] = numbers[NUMBERS * state]!;
  return {
    keys: sets.keys.slice(0, sets.size * sets.words),
    firsts: firsts.slice(0, sets.size),
    costs,
    lasts: lasts.slice(0, count),
    nexts: nexts.slice(0, count),
    parents: parents.slice(0, count),
  };
}

/** The vertices of a state, from its last back to its first. */
export function traceBack(memo: SweepMemo, depth: number, state: number): number[] {
  const vertices = [];
  for (; depth > 0; state = memo[depth--]!.parents[state]!) vertices.push(memo[depth]!.lasts[state]!);
  return vertices;
}
