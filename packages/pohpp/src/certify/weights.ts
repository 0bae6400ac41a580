import { denseCosts, gcd, matrixFromValues, relaxed, tourAsPath, variantOf } from '@pohpp/core';
import type { Compiled, Costs, Instance } from '@pohpp/core';

/** A problem as its certificate sees it: an open path without further rules, whose costs are small integers. */
export interface Weighted {
  readonly instance: Instance;
  /** The cost that a weight of 1 stands for, as a fraction; undefined if all weights are 0. */
  readonly unit: string | undefined;
  /** The same in the costs of the compiled instance. */
  readonly worth: number;
  /** Whether each cost is just its weight in units. Otherwise it is up to two units more. */
  readonly exact: boolean;
  /** Prices are multiples of 1 / this. */
  readonly denominator: number;
}

/** The most that the heaviest arc, the vertices and the denominator may multiply to, for prices to add up exactly. */
const RANGE = 2 ** 49;
/** Rounding prices to this loses a negligible part of a unit. */
const FINEST_DENOMINATOR = 2 ** 20;
/** Costs that are not exact get units so small that the heaviest arc, times the vertices, weighs about this. */
const INEXACT_RANGE = 2 ** 36;

const powerOfTwoBelow = (value: number) => 2 ** Math.floor(Math.log2(value));

/** The open path's costs as a list, and what makes an instance of another such list. */
function listedCosts({ instance }: Compiled): [Float64Array, (weights: Float64Array) => Instance] {
  const path = tourAsPath(relaxed(instance)!);
  const costs = path.costs.kind === 'arcs' ? path.costs : matrixFromValues(path.n, denseCosts(path), true);
  const replaced = (list: Float64Array): Costs =>
    costs.kind === 'arcs' ? { ...costs, weights: list, exact: true } : { ...costs, values: list, exact: true };
  return [costs.kind === 'arcs' ? costs.weights : costs.values, (list) => variantOf(path, { costs: replaced(list) })];
}

/** For a proof that there is no path. */
export function weightless(compiled: Compiled): Weighted {
  const [costs, instanceOf] = listedCosts(compiled);
  const instance = instanceOf(costs.map((cost) => (cost < Infinity ? 0 : cost)));
  return { instance, unit: undefined, worth: 0, exact: true, denominator: FINEST_DENOMINATOR };
}

/** Weights that are never above those which a checker finds for the unit, and equal to them where that can be. */
export function weighted(compiled: Compiled): Weighted {
  const [costs, instanceOf] = listedCosts(compiled);
  const size = compiled.instance.n + 2;
  const isExact = compiled.instance.costs.exact;
  let [largest, divisor] = [0, 0];
  for (const cost of costs) {
    if (cost === Infinity) continue;
    largest = Math.max(largest, Math.abs(cost));
    if (isExact && divisor !== 1) divisor = gcd(cost, divisor);
  }
  const exact = isExact && size * largest <= RANGE * divisor;
  const worth = exact ? divisor || 1 : powerOfTwoBelow(Math.max((size * largest) / INEXACT_RANGE, 2 ** -1000));
  // A double may lie a little above the decimal that it stands for, so a whole number of units is not trusted.
  const instance = instanceOf(costs.map((cost) => (exact ? cost / worth : Math.ceil(cost / worth) - 1)));
  const [above, below] = worth >= 1 ? [worth, 1] : [1, 1 / worth];
  const unit = `${BigInt(above)}/${BigInt(below) * BigInt(compiled.scale)}`;
  const denominator = Math.min(FINEST_DENOMINATOR, powerOfTwoBelow(RANGE / Math.max(1, (size * largest) / worth)));
  return { instance, unit, worth, exact, denominator };
}
