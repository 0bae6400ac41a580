import { boundSolver } from '@pohpp/bounds';
import { onRelaxation, type Solver } from '@pohpp/core';
import { backtrackSolver } from '@pohpp/solver-backtrack';
import { beamSolver } from '@pohpp/solver-beam';
import { cutsSolver } from '@pohpp/solver-cuts';
import { furtherBoundSolver, labelsSolver } from '@pohpp/solver-labels';
import { localSolver } from '@pohpp/solver-local';
import { nearChainSolver } from '@pohpp/solver-near-chain';
import { outerplanarSolver } from '@pohpp/solver-outerplanar';
import { treewidthSolver } from '@pohpp/solver-treewidth';
import { widthSolver } from '@pohpp/solver-width';
import {
  backtrackShare,
  beamShare,
  boundShare,
  cutsShare,
  firstBeamShare,
  furtherBoundShare,
  labelsShare,
  localShare,
} from './portfolio/shares';
import type { SolverList } from './portfolio/solver-list';

/** Every solver that `auto` knows. A new one is a line here. */
export const SOLVERS: SolverList = {
  exact: [
    { solver: outerplanarSolver, because: 'the graph is outerplanar' },
    { solver: nearChainSolver, because: 'the order is one chain with few loose vertices undecided at once' },
    { solver: widthSolver, because: 'the order leaves few enough sets of vertices that a path can begin with' },
    {
      solver: treewidthSolver,
      because: 'the graph has a small treewidth',
      leastWorkPerVertex: 200,
      needsFewArcs: true,
    },
  ],
  searches: [
    { solver: localSolver, memory: 0.15, everyThread: true, splitsWork: true, share: localShare },
    { solver: backtrackSolver, memory: 0.15, everyThread: true, share: backtrackShare },
    // These run on one thread each, dealt out in this order, so that the two hungriest land on different ones.
    { solver: beamSolver, memory: 0.35, share: beamShare, joinsLate: true, firstShare: firstBeamShare },
    { solver: cutsSolver, memory: 0.2, share: cutsShare, joinsLate: true },
    { solver: onRelaxation(boundSolver), memory: 0.15, share: boundShare, joinsLate: true },
    { solver: labelsSolver, memory: 0.55, share: labelsShare },
    { solver: furtherBoundSolver, memory: 0.15, share: furtherBoundShare },
  ],
};

/** The solvers that can be asked for by name. Bounds alone find no path, so they are not among them. */
export const NAMED_SOLVERS: readonly Solver[] = [...SOLVERS.exact, ...SOLVERS.searches]
  .map(({ solver }) => solver)
  .filter((solver) => solver.name !== boundSolver.name && solver !== furtherBoundSolver);

/** The values of the `solver` option. */
export const solverNames: readonly string[] = ['auto', ...NAMED_SOLVERS.map(({ name }) => name)];
