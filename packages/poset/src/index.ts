/** @module @pohpp/poset */
export { chainCover, width, type ChainCover } from './chain-cover';
export { precedes, transitiveClosure, type Closure } from './closure';
export { countDownsets, countLinearExtensions } from './count';
export type { CountOptions } from './counter';
export { downsets, isLinearExtension, linearExtensions } from './enumerate';
export { height, levels, longestChain, maximalElements, minimalElements } from './extremes';
export { hasseDiagram, type HasseDiagram } from './hasse';
export { Order } from './order';
export { parallelParts, seriesParts } from './parts';
export { CycleError, dual, posetFromPairs, type Poset, type Relation } from './poset';
export { transitiveReduction } from './reduction';
export { restrict } from './restrict';
export { extensionSampler, type SampleOptions } from './sample';
