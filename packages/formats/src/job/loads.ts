import { quote, type Name, type Problem } from '@pohpp/core';
import type { Source } from '../text/source';

/** A cell of a column of loads. A `load` is taken on, or put down if it is negative. */
export interface LoadEntry {
  readonly stop: Name;
  readonly role: 'load' | 'delivery' | 'pickup';
  readonly amount: number;
  readonly offset: number;
}

/** Sums of decimals are rounded to this many digits, so that 0.1 and 0.2 weigh 0.3. */
const SUM_DIGITS = 14;
const rounded = (sum: number) => Number(sum.toPrecision(SUM_DIGITS));

/** The problem's loads. What is delivered without having been picked up is on board from the first stop. */
export function loadsOf(
  entries: readonly LoadEntry[],
  problem: Problem,
  source: Source,
): { loads: Problem['loads']; delivered: number } {
  const groups = new Map(
    Object.entries(problem.oneOf ?? {}).flatMap(([group, members]) => members.map((member) => [String(member), group])),
  );
  const stopOf = (name: Name) => groups.get(String(name)) ?? String(name);
  const first = problem.done?.[0] ?? problem.start;
  const start = first === undefined ? undefined : stopOf(first);
  const signed = entries.filter(({ role, amount }) => role === 'load' && amount !== 0);
  const isStocked = signed.some(({ stop }) => stopOf(stop) === start);
  const others = signed.filter(({ stop }) => stopOf(stop) !== start);
  const areAll = (sign: number) => others.every(({ amount }) => Math.sign(amount) === sign);
  // Amounts of one sign limit the same paths whether they are delivered or collected.
  const onlyDelivers = !isStocked && (areAll(-1) || (areAll(1) && start !== undefined));
  const isDelivered = ({ role }: LoadEntry) => role === 'delivery' || (role === 'load' && onlyDelivers);

  const changes = new Map<string, { change: number; delivered: number; offset: number }>();
  for (const entry of entries) {
    const sums = changes.get(String(entry.stop)) ?? { change: 0, delivered: 0, offset: entry.offset };
    if (isDelivered(entry)) sums.delivered += Math.abs(entry.amount);
    sums.change = rounded(sums.change + (isDelivered(entry) ? -Math.abs(entry.amount) : entry.amount));
    changes.set(String(entry.stop), sums);
  }
  const loads = new Map<string, number>();
  let delivered = 0;
  for (const [name, { change, offset, ...sums }] of changes) {
    const stop = stopOf(name);
    if (!loads.has(stop)) delivered += sums.delivered;
    else if (loads.get(stop) !== change)
      source.fail(`The stops of ${quote(stop)} have different loads, but a group has one.`, offset);
    loads.set(stop, change);
  }
  if (delivered > 0) {
    if (start === undefined)
      source.fail('The list has deliveries that are picked up nowhere. Give --start, where the van is loaded.');
    loads.set(start, rounded((loads.get(start) ?? 0) + delivered));
    source.note(
      `The list gives what is delivered, so the van leaves ${quote(start)} with all of it: ${rounded(delivered)}.`,
    );
  } else if ([...loads.values()].reduce((sum, change) => sum + change, 0) < -1e-9) {
    source.warn('More is put down than is taken on. Give what the van starts with as the load of the first stop.');
  }
  return { loads: Object.fromEntries([...loads].filter(([, change]) => change !== 0)), delivered: rounded(delivered) };
}
