// A list of deliveries does not say where the van is loaded, so the reader puts all of them on board at the start.
import type { Name } from '@pohpp/core';
import { findStop, withProblem, type Draft, type Plan } from './draft';
import { groupOf, unlessEmpty } from './names';
import { tidy } from './numbers';

/** A load belongs to a whole group. */
const holderOf = (problem: Plan, name: Name) => groupOf(problem, name) ?? String(name);

const loadsOf = ({ loads = {} }: Plan) => new Map(Object.entries(loads));

/** Notes that this much of the start's load is there only because it is the start. */
export function withStock(draft: Draft, amount: number | undefined): Draft {
  const { problem } = draft;
  if (!amount || problem.start === undefined) return draft;
  const stop = holderOf(problem, problem.start);
  return { ...draft, stock: { stop, ownLoad: tidy((loadsOf(problem).get(stop) ?? 0) - amount) } };
}

/** Loads the van at another stop, unless it has left already. */
export function stockedAt(draft: Draft, name: Name | undefined): Draft {
  const { problem, stock } = draft;
  if (!stock || name === undefined || problem.done?.length) return draft;
  const [stop, loads] = [holderOf(problem, name), loadsOf(problem)];
  const amount = (loads.get(stock.stop) ?? 0) - stock.ownLoad;
  if (stop === stock.stop || amount <= 0 || !namesStop(problem, stock.stop)) return draft;
  const ownLoad = loads.get(stop) ?? 0;
  loads.set(stock.stop, stock.ownLoad).set(stop, tidy(ownLoad + amount));
  const changes = unlessEmpty(Object.fromEntries([...loads].filter(([, load]) => load !== 0)));
  return { ...withProblem(draft, { loads: changes }), stock: { stop, ownLoad } };
}

const namesStop = (problem: Plan, name: string) =>
  findStop(problem, name) >= 0 || Object.hasOwn(problem.oneOf ?? {}, name);
