import { Random } from '@pohpp/core';
import type { Lattice } from './lattice';

/** How large a dynamic program over a lattice is. */
export interface Census {
  readonly downsets: number;
  /** Pairs of a downset and its last vertex. */
  readonly states: number;
  /** Pairs of a state and a vertex that may come next. */
  readonly moves: number;
  /** Distinct tuples once the first chain is left out. */
  readonly rows: number;
  /** The most states of one size. */
  readonly peakStates: number;
}

/** One sample per so many downsets keeps sampling far cheaper than solving. */
const DOWNSETS_PER_SAMPLE = 300;
const MAX_SAMPLES = 2000;

/** Sampling ends early once it has this many, if they agree this well or count more than anyone could go through. */
const ENOUGH_SAMPLES = 150;
const STANDARD_ERROR = 0.15;
const HOPELESS_DOWNSETS = 1e13;

/** Lengths of a long first chain share a sample while their boxes are within this factor. */
const ALIKE = 3;

/** Sizes are pooled in fours, as a single size gets too few samples. */
const SIZES_PER_BIN = 4;

/** Draws downsets chain by chain, each length uniformly among those that the earlier ones allow. */
class Sampler {
  /** Of the last sample: its size, how many vertices may follow it, and the lengths open to its first chain. */
  size = 0;
  ready = 0;
  rowLength = 0;
  readonly #lattice: Lattice;
  readonly #random = new Random(1);
  readonly #tuple: Int32Array;
  /** The lengths that the other chains drawn so far leave to each. */
  readonly #low: Int32Array;
  readonly #high: Int32Array;

  constructor(lattice: Lattice) {
    this.#lattice = lattice;
    this.#tuple = new Int32Array(lattice.width);
    this.#low = new Int32Array(lattice.width);
    this.#high = new Int32Array(lattice.width);
  }

  /** Draws a downset with `first` vertices of the first chain, and returns the inverse of its probability. */
  draw(first: number): number {
    const { width, base, least, most } = this.#lattice;
    const low = this.#low.fill(0);
    const high = this.#high.fill(base[width]!);
    const tuple = this.#tuple;
    let weight = 1;
    this.size = 0;
    for (let c = 0; c < width; c++) {
      const choices = c === 0 ? 1 : high[c]! - low[c]! + 1;
      const length = c === 0 ? first : choices > 1 ? low[c]! + this.#random.int(choices) : low[c]!;
      this.size += tuple[c] = length;
      weight *= choices;
      const row = (base[c]! + length) * width;
      for (let j = 0; j < width; j++) {
        if (j === c) continue;
        if (least[row + j]! > low[j]!) low[j] = least[row + j]!;
        if (most[row + j]! < high[j]!) high[j] = most[row + j]!;
      }
    }
    this.ready = 0;
    for (let c = 0; c < width; c++) {
      high[c] = Math.min(high[c]!, base[c + 1]! - base[c]! - 1);
      if (tuple[c]! < high[c]!) this.ready++;
    }
    this.rowLength = high[0]! - low[0]! + 1;
    return weight;
  }
}

/** The number of tuples within the ranges that a length of the first chain leaves to the others. */
function boxAt({ width, least, most }: Lattice, first: number): number {
  let tuples = 1;
  for (let at = first * width + 1; at < (first + 1) * width; at++) tuples *= most[at]! - least[at]! + 1;
  return tuples;
}

/** How many lengths of the first chain, from `first` on and `longest` at most, are alike enough to share a sample. */
function runAt(lattice: Lattice, first: number, longest: number): number {
  const box = longest > 1 ? boxAt(lattice, first) : 0;
  let run = 1;
  for (; run < longest; run++) {
    const other = boxAt(lattice, first + run);
    if (other > ALIKE * box || box > ALIKE * other) break;
  }
  return run;
}

/**
 * Estimates the size of a lattice by importance sampling (Knuth, 1975), with a fixed seed. Each round draws once from
 * every run of like lengths of the first chain, so a short wide stretch of a long narrow order is not missed.
 * O(width²) a sample.
 */
export function takeCensus(lattice: Lattice): Census {
  const { width, base, chains } = lattice;
  const lengths = chains[0]!.length + 1;
  const sampler = new Sampler(lattice);
  const bins = new Float64Array(Math.ceil(base[width]! / SIZES_PER_BIN));
  // A few heavy samples may hold most of the count, and the larger the box of tuples, the rarer they can be.
  const leastSamples = Math.cbrt(chains.reduce((tuples, chain) => tuples * (chain.length + 1), 1));
  let [rounds, downsets, states, moves, rows, peak] = [0, 0, 0, 0, 0, 0];
  let squares = 0;
  const isSettled = () =>
    rounds * lengths >= ENOUGH_SAMPLES &&
    (downsets > HOPELESS_DOWNSETS * rounds || squares < (STANDARD_ERROR * downsets) ** 2);
  do {
    for (let first = 0, run; first < lengths; first += run) {
      run = runAt(lattice, first, Math.min(Math.ceil(lengths / MAX_SAMPLES), lengths - first));
      const weight = run * sampler.draw(first);
      const { size, ready, rowLength } = sampler;
      downsets += weight;
      squares += weight * weight;
      states += weight * ready;
      moves += weight * ready * ready;
      rows += weight / rowLength;
      const shareInBin = Math.min(1, SIZES_PER_BIN / run);
      peak = Math.max(peak, (bins[Math.floor(size / SIZES_PER_BIN)]! += shareInBin * weight * ready));
    }
    rounds++;
  } while (
    !isSettled() &&
    rounds * lengths < Math.min(MAX_SAMPLES, leastSamples + downsets / rounds / DOWNSETS_PER_SAMPLE)
  );
  return {
    downsets: downsets / rounds,
    states: states / rounds,
    moves: moves / rounds,
    rows: rows / rounds,
    peakStates: peak / rounds / SIZES_PER_BIN,
  };
}
