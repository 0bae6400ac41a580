import { assignment } from '@pohpp/bounds';
import { compile, finishTask, Random } from '@pohpp/core';
import { forSeeds } from '@pohpp/testkit';
import { expect, test } from 'vitest';
import { patchCycles } from '../src/construction/patching';
import { Prices } from '../src/path/prices';
import { outlineCooling } from '../src/search/cooling';
import { range } from './helpers';

test('patching joins the cycles of an assignment into one path, at little cost', () =>
  forSeeds(10, (seed) => {
    const random = new Random(seed);
    const matrix = range(200).map(() => range(200).map(() => random.int(1000)));
    const { instance } = compile({ matrix, ...(seed % 2 ? { start: 3, end: 8 } : {}) });
    const relaxed = finishTask(assignment(instance));
    const successor = finishTask(patchCycles(new Prices(instance, relaxed), relaxed.successor));
    const path = [];
    for (let v = successor[200]; v !== 200; v = successor[v]) path.push(v);
    expect(path).toHaveLength(200);
    expect(path.slice(1).reduce((sum, v, i) => sum + matrix[path[i]][v], 0)).toBeLessThan(1.4 * relaxed.bound);
  }));

test('the heat for an outline follows the usual arc, not the few long ones, and falls to nothing', () => {
  const temperatures = (jump) => {
    const { instance } = compile({ points: range(100).map((i) => [10 * i + (i < 50 ? 0 : jump), 0]) });
    const prices = new Prices(instance);
    const cooling = outlineCooling(prices, Int32Array.from(range(100)), () => 1e9);
    const held = [];
    for (const progress of [0, 0.5, 0.95, 1]) cooling.apply({ hold: (heat) => held.push(heat) }, progress);
    return held;
  };
  const held = temperatures(0);
  expect(temperatures(1e6)).toEqual(held);
  expect(held).toEqual(held.toSorted((a, b) => b - a));
  expect(held[0]).toBeGreaterThan(1e9 * held[3]);
});
