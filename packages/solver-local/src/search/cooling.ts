import type { Random } from '@pohpp/core';
import type { PriceList } from '../path/prices';
import type { Metropolis } from './metropolis';

/** How long a run of annealing is, and how it cools. */
export interface CoolingSchedule {
  /** Its whole work, as far as that is known once so much is done. */
  length(done: number): number;
  /** Sets the heat, as its progress goes from 0 to 1. */
  apply(metropolis: Metropolis, progress: number): void;
}

/**
 * The share of losses accepted at the start of a long run is drawn from a range. Symmetric costs have a geometry, where
 * the path's outline sets early and only much heat keeps it moving. One-way costs mostly do best with little.
 */
const SYMMETRIC_HEAT = { least: 0.5, most: 0.85 };
const ONE_WAY_HEAT = { least: 0.18, most: 0.48 };
/** The last run refines the best path, so it must leave the outline alone. */
const LAST_HEAT = 0.4;
/** Under one-way costs the share falls by this factor over a run. Under symmetric ones it falls evenly, to nothing. */
const ONE_WAY_FALL = 0.08;
/** A short run cannot recover from much heat: it starts at no more than this for each unit of its work per vertex. */
const HEAT_PER_WORK = 1 / 16_000;

/** In the prices of usual arcs: the temperatures between which outlines set, and the most for each unit of work per vertex. */
const OUTLINE_TEMPERATURE = { first: 7, last: 0.6 };
const TEMPERATURE_PER_WORK = 1 / 2500;
const USUAL_ARCS = 0.95;
/** In this last share of such a run, the temperature falls to nothing. */
const QUENCH_SHARE = 0.12;

function coolingFrom({ symmetric, n }: PriceList, most: number, length: CoolingSchedule['length']): CoolingSchedule {
  const heat = Math.min(most, (HEAT_PER_WORK * length(0)) / n);
  return {
    length,
    apply: (metropolis, progress) => metropolis.steerTo(heat * (symmetric ? 1 - progress : ONE_WAY_FALL ** progress)),
  };
}

/** A run of so much work per vertex. */
export function coolingOver(prices: PriceList, length: number, random: Random): CoolingSchedule {
  const { least, most } = prices.symmetric ? SYMMETRIC_HEAT : ONE_WAY_HEAT;
  return coolingFrom(prices, least + (most - least) * random.real(), () => length * prices.n);
}

/** The length of a run that ends when all but the share `reserve` of the work that is left is done. */
export function untilTheEnd(workLeft: () => number, reserve: number): CoolingSchedule['length'] {
  return (done) => (1 - reserve) * (done + workLeft());
}

/** A last run that refines the best path. */
export function lastCooling(prices: PriceList, length: CoolingSchedule['length']): CoolingSchedule {
  return coolingFrom(prices, prices.symmetric ? LAST_HEAT : ONE_WAY_HEAT.least, length);
}

/** The mean price of a path's arcs, without the few dearest, which may lead from one cluster to another. */
function usualPrice(prices: PriceList, path: Int32Array): number {
  const arcs = Float64Array.from(path.subarray(1), (v, i) => prices.of(path[i]!, v)).sort();
  const usual = arcs.subarray(0, Math.ceil(USUAL_ARCS * arcs.length));
  return usual.reduce((sum, price) => sum + price, 0) / usual.length;
}

/**
 * A run hot enough to change the outline of a path that rules hold in place. Most of its losses are small and say
 * nothing of the outline, so its temperatures are set by the prices of that path's arcs.
 */
export function outlineCooling(
  prices: PriceList,
  path: Int32Array,
  length: CoolingSchedule['length'],
): CoolingSchedule {
  const unit = usualPrice(prices, path);
  const first = Math.min(OUTLINE_TEMPERATURE.first, (TEMPERATURE_PER_WORK * length(0)) / prices.n);
  const fall = Math.min(1, OUTLINE_TEMPERATURE.last / first);
  return {
    length,
    apply(metropolis, progress) {
      const quench = Math.min(1, (1 - progress) / QUENCH_SHARE);
      metropolis.hold(unit * first * fall ** progress * quench + Number.MIN_VALUE);
    },
  };
}
