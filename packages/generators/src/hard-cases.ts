import type { Problem, Random } from '@pohpp/core';
import { fromAlternatingExtension, fromMulticoloredClique, type ColoredGraph } from '@pohpp/reductions';
import { build, type Family, type Options } from './family';
import { permutation, times, type Pair } from './parts';

export const BIPARTITE = {
  name: 'bipartite',
  description: 'A complete bipartite graph with an order of height 2, where finding any path is NP-complete',
  parameters: {
    side: { kind: 'integer', default: 10, min: 1, max: 2000, description: 'Vertices on each side' },
    density: { kind: 'number', default: 0.3, min: 0, max: 1, description: 'The chance of each possible precedence' },
    planted: { kind: 'boolean', default: true, description: 'Draw only precedences that a hidden path obeys' },
  },
} as const satisfies Family;

/** Sides a0, a1, … and b0, b1, …, with every precedence from an a to a b. Feasible if `planted`, else perhaps not. */
export function bipartite(options: Options<typeof BIPARTITE> = {}): Problem {
  return build(BIPARTITE, options, ({ side, density, planted }, random) => {
    const a = times(side, (i) => `a${i}`);
    const b = times(side, (j) => `b${j}`);
    const [placeInA, placeInB] = [permutation(random, side), permutation(random, side)];
    const precedences = a.flatMap((u, i) =>
      b.filter((_, j) => (!planted || placeInA[i]! <= placeInB[j]!) && random.chance(density)).map((v) => [u, v]),
    );
    return fromAlternatingExtension({ a, b, precedences }).problem;
  });
}

export const CLIQUE_GADGET = {
  name: 'clique-gadget',
  description: 'The gadget of width colors + 1 for a random multicoloured clique problem',
  parameters: {
    colors: { kind: 'integer', default: 3, min: 2, max: 12, description: 'The number of colours' },
    size: { kind: 'integer', default: 3, min: 1, max: 200, description: 'Vertices of each colour' },
    density: { kind: 'number', default: 0.7, min: 0, max: 1, description: 'The chance of each possible source edge' },
    clique: { kind: 'boolean', default: true, description: 'Whether there is a clique, and so a path' },
  },
} as const satisfies Family;

/** The reduction of a random coloured graph. Feasible exactly when `clique` is true. */
export function cliqueGadget(options: Options<typeof CLIQUE_GADGET> = {}): Problem {
  return build(
    CLIQUE_GADGET,
    options,
    ({ colors, size, density, clique }, random) =>
      fromMulticoloredClique(coloredGraph(random, colors, size, density, clique)).problem,
  );
}

/** A random graph that has a clique of every colour if `clique`, and otherwise has none. */
export function coloredGraph(
  random: Random,
  colors: number,
  size: number,
  density: number,
  clique: boolean,
): ColoredGraph {
  const classes = times(colors, (color) => times(size, (i) => color * size + i));
  // Edges join only different groups, and there is one group too few for a clique of every colour.
  const group = times(colors * size, () => random.int(colors - 1));
  const planted = new Set(clique ? classes.map((members) => random.pick(members)) : []);
  const edges: Pair[] = [];
  for (let v = size; v < colors * size; v++) {
    for (let u = 0; u < v - (v % size); u++) {
      if ((planted.has(u) && planted.has(v)) || (group[u] !== group[v] && random.chance(density))) edges.push([u, v]);
    }
  }
  return { classes, edges };
}
