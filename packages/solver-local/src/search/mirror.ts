import { inSteps, matrixFromValues, orderClosure, variantOf, type Task } from '@pohpp/core';
import { precedes } from '@pohpp/poset';
import type { SearchInput } from './context';

/**
 * The input with a symmetric matrix on which every valid path costs what it did, if there is one and it fits. A file
 * may put anything where the rules forbid an arc, as the SOP format does, and so hide that stretches can be reversed.
 */
export function* mirror(input: SearchInput): Task<SearchInput> {
  const { instance } = input;
  const { n, costs } = instance;
  const spareBytes = input.spareBytes - 8 * n * n;
  if (costs.kind !== 'matrix' || costs.symmetric || spareBytes < 0) return input;
  const order = orderClosure(instance);
  if (!order) return input;
  const { after, before } = order;
  for (let u = 0; u < n; u++) {
    for (let v = 0; v < u; v++)
      if (costs.values[u * n + v] !== costs.values[v * n + u] && !precedes(after, u, v) && !precedes(before, u, v))
        return input;
    if (u % 64 === 63) yield 8 * u;
  }
  const values = costs.values.slice();
  yield* inSteps(n, (u) => {
    for (let v = 0; v < n; v++) if (precedes(before, u, v)) values[u * n + v] = values[v * n + u]!;
    return n / 8;
  });
  return { ...input, spareBytes, instance: variantOf(instance, { costs: matrixFromValues(n, values, costs.exact) }) };
}
