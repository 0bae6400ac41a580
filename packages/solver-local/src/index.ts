/** @module @pohpp/solver-local */
export { firstPath } from './first-path';
export { localSolver, solveLocal } from './local-solver';
export { firstDescent } from './matrix/first-descent';
export { suitsKernel } from './matrix/matrix-tables';
export { repairPath } from './repair-path';
