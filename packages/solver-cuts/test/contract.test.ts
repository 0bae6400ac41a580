import { testSolver } from '@pohpp/testkit';
import { describe } from 'vitest';
import { cutsSolver } from '../src';
import { createSolver } from '../src/solver';
import { knottyProblem } from './problems';

describe('on every form of problem', () => testSolver(cutsSolver, { runs: 120 }));

describe('on awkward costs', () => testSolver(cutsSolver, { problem: knottyProblem, runs: 80 }));

describe('with the ascent that large orders get', () =>
  testSolver(createSolver({ ascent: 0, diveVertices: 0 }), { problem: knottyProblem, runs: 40 }));
