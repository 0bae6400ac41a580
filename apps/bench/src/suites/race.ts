import { writeFileSync } from 'node:fs';
import { runOurs } from '../contenders/ours';
import { PEERS } from '../contenders/peers';
import { instanceName, listFiles, loadProblem, readKnown } from '../instances';
import { sum } from '../statistics';
import { amount, fixed, printTable } from '../table';
import { costAt, percentAbove, timeTo, type Trace } from '../trace';

export interface RaceSettings extends Partial<Record<keyof typeof PEERS, string>> {
  readonly timeLimit: number;
  readonly seed: number;
  readonly known?: string;
  readonly plot?: string;
}

/** One instance, and how each contender did on it. */
export interface Heat {
  readonly name: string;
  /** The best known cost, or else the best that any contender found. */
  readonly known: number;
  readonly lowerBound: number;
  readonly proved: boolean;
  readonly traces: ReadonlyMap<string, Trace>;
}

/** When each contender first came within 1% of the best known cost. */
export function timeToNear({ known, traces }: Heat, contender: string): number {
  return timeTo(traces.get(contender)!, known + 0.01 * Math.abs(known));
}

/** Ours and each given peer, one after another on one thread, on the same files for the same time. */
export async function raceSuite(places: readonly string[], settings: RaceSettings): Promise<void> {
  const known = settings.known === undefined ? new Map<string, number>() : readKnown(settings.known);
  const heats: Heat[] = [];
  for (const file of listFiles(places)) heats.push(await runHeat(file, known.get(instanceName(file)), settings));
  const contenders = [...(heats[0]?.traces.keys() ?? [])];
  printHeats(heats, contenders, settings.timeLimit);
  console.log();
  printSummary(heats, contenders, settings.timeLimit);
  if (settings.plot === undefined) return;
  const { racePlot } = await import('./race-plot');
  writeFileSync(settings.plot, racePlot(heats, contenders, settings.timeLimit));
}

async function runHeat(file: string, known: number | undefined, settings: RaceSettings): Promise<Heat> {
  console.error(file);
  const { timeLimit, seed } = settings;
  const ours = await runOurs(file, { timeLimitSeconds: timeLimit, threads: 1, seed, trace: true });
  const traces = new Map([['pohpp', ours.trace]]);
  for (const [flag, { name, run }] of Object.entries(PEERS)) {
    const program = settings[flag as keyof typeof PEERS];
    if (program !== undefined) traces.set(name, await run(program, loadProblem(file), timeLimit));
  }
  known ??= Math.min(...[...traces.values()].map((trace) => costAt(trace, Infinity)));
  return {
    name: instanceName(file),
    known,
    lowerBound: ours.lowerBound ?? Infinity,
    proved: ours.status === 'optimal',
    traces,
  };
}

function printHeats(heats: readonly Heat[], contenders: readonly string[], limit: number): void {
  const cell = (heat: Heat, contender: string) => {
    const trace = heat.traces.get(contender)!;
    return `${amount(costAt(trace, 1))} / ${amount(costAt(trace, limit))} / ${fixed(timeToNear(heat, contender), 2)}`;
  };
  console.log(`Each cell: cost at 1 s / cost at ${limit} s / seconds to come within 1% of the best known.\n`);
  printTable(
    ['Instance', 'Best known', 'Our bound', ...contenders],
    heats.map((heat) => [
      heat.name,
      amount(heat.known),
      heat.proved ? 'proved' : amount(heat.lowerBound),
      ...contenders.map((contender) => cell(heat, contender)),
    ]),
  );
}

function printSummary(heats: readonly Heat[], contenders: readonly string[], limit: number): void {
  const meanExcess = (contender: string, seconds: number) => {
    const excesses = heats
      .map(({ traces, known }) => percentAbove(costAt(traces.get(contender)!, seconds), known))
      .filter(Number.isFinite);
    return `${fixed(sum(excesses) / excesses.length, 2)}%${excesses.length < heats.length ? ` (${excesses.length} paths)` : ''}`;
  };
  const near = (contender: string) =>
    `${heats.filter((heat) => timeToNear(heat, contender) <= limit).length} of ${heats.length}`;
  printTable(
    ['Program', 'Mean excess at 1 s', `Mean excess at ${limit} s`, 'Within 1%'],
    contenders.map((contender) => [contender, meanExcess(contender, 1), meanExcess(contender, limit), near(contender)]),
  );
}
