import { InputError, type Problem } from '@pohpp/core';
import fc from 'fast-check';
import { smallerProblems } from './smaller-problems';

interface Case {
  readonly seed: number;
  readonly problem: Problem;
  readonly shrunk: boolean;
}

class Cases extends fc.Arbitrary<Case> {
  readonly #make: (seed: number) => Problem;

  constructor(make: (seed: number) => Problem) {
    super();
    this.#make = make;
  }

  generate(random: fc.Random): fc.Value<Case> {
    const seed = fc.nat().generate(random, undefined).value;
    return new fc.Value({ seed, problem: this.#make(seed), shrunk: false }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return typeof value === 'object' && value !== null && 'problem' in value;
  }

  shrink({ seed, problem }: Case): fc.Stream<fc.Value<Case>> {
    const smaller = fc.stream(smallerProblems(problem));
    return smaller.map((problem) => new fc.Value<Case>({ seed, problem, shrunk: true }, undefined));
  }
}

/**
 * Checks a property on the problems of `runs` seeds, the same ones every time. A failure names its seed, and is shrunk
 * to a problem from which no vertex, edge or rule can be left out.
 */
export async function forProblems(
  runs: number,
  make: (seed: number) => Problem,
  property: (problem: Problem, seed: number) => void | Promise<void>,
): Promise<void> {
  const holds = async ({ seed, problem, shrunk }: Case) => {
    try {
      await property(problem, seed);
    } catch (error) {
      // Shrinking may lead to a problem that the solver declines, which is not the failure sought.
      if (!(shrunk && error instanceof InputError)) throw error;
    }
  };
  // With a fraction of runs, fast-check never ends.
  await fc.assert(fc.asyncProperty(new Cases(make), holds), { seed: 1, numRuns: Math.ceil(runs) });
}
