import { Chain } from './chain';
import { Path } from './path';
import { Tables } from './tables';

/** The work of looking at an arc, of testing a swap, of walking over a node, and of the rest of a chain. */
const TRY_WORK = 0.09;
const TEST_WORK = 0.5;
const WALK_WORK = 0.022;
const CHAIN_WORK = 1.5;
/** How far one chain moves the temperature, as a share of it. */
const RESPONSE = 0.015;
/** In usual gaps: the highest temperature, the lowest that a run begins with, and the change that is round-off. */
const HOTTEST = 100.0;
const COLDEST_START = 0.01;
const NOISE = 1e-7;

/** Simulated annealing by chains from each arc in turn, whose temperature steers itself to a given rate of losses. */
export class Annealer {
  readonly path: Path;
  /** The nodes of the best path since `load`, and how much less than the loaded one it costs. */
  readonly best: StaticArray<i32>;
  bestGain: f64 = 0;
  private gain: f64 = 0;
  private readonly tables: Tables;
  private readonly chain: Chain;
  /** The tables' usual gap. */
  private readonly scale: f64;
  private temperature: f64;
  private arc: i32 = 0;

  constructor(tables: Tables) {
    const path = new Path(tables);
    const scale = tables.usualGap();
    this.tables = tables;
    this.path = path;
    this.best = path.nodes.slice<StaticArray<i32>>();
    this.chain = new Chain(tables, path);
    this.scale = scale;
    this.temperature = scale;
  }

  /** Takes up the vertices that the caller has put into the path. */
  load(): void {
    this.path.load();
    this.gain = 0;
    this.temperature = max(this.temperature, COLDEST_START * this.scale);
    this.keep();
  }

  /** Anneals for at least this much work, so that about that share of the chains ends in a loss. Returns the work. */
  anneal(rate: f64, allowed: f64): f64 {
    const path = this.path;
    const chain = this.chain;
    const noise = NOISE * this.scale;
    let work = 0.0;
    while (work < allowed) {
      this.arc = this.arc + 1 < this.tables.size ? this.arc + 1 : 0;
      const loss = chain.from(path.nodes[this.arc + 1], this.temperature * this.tables.random.exponential());
      if (loss < Infinity) this.gain -= loss;
      if (this.gain > this.bestGain + noise) this.keep();
      if (abs(loss) > noise) this.steer(rate, loss > 0 && loss < Infinity);
      work += CHAIN_WORK + chain.tried * TRY_WORK + chain.tested * TEST_WORK + path.walked * WALK_WORK;
      chain.tried = chain.tested = path.walked = 0;
    }
    return work;
  }

  private steer(rate: f64, lost: bool): void {
    const factor = max(0.5, 1 + (RESPONSE * (lost ? rate - 1 : rate)) / Math.sqrt(rate));
    this.temperature = max(NOISE * this.scale, min(this.temperature * factor, HOTTEST * this.scale));
  }

  private keep(): void {
    memory.copy(changetype<usize>(this.best), changetype<usize>(this.path.nodes), 4 * this.best.length);
    this.bestGain = this.gain;
    this.path.walked += this.best.length >> 3;
  }
}
