import { basename } from 'node:path';
import { runLkhOnWindows } from '../contenders/lkh-windows';
import { runOurs } from '../contenders/ours';
import { listFiles, loadProblem, readKnown } from '../instances';
import { sum } from '../statistics';
import { fixed, printTable } from '../table';
import { costAt, percentAbove, timeTo, type Trace } from '../trace';

interface RulesSettings {
  readonly known: string;
  readonly lkh?: string;
  readonly timeLimit: number;
  readonly seed: number;
}

/** Published costs that are not whole are given to two decimals, some of them cut off. */
const ROUNDING = 0.011;

interface Outcome {
  readonly name: string;
  readonly known: number;
  readonly lowerBound: number;
  /** The seconds to a proof, or Infinity. */
  readonly proof: number;
  readonly traces: readonly Trace[];
}

const reached = ({ known }: Outcome, trace: Trace) => timeTo(trace, known + ROUNDING);
const shown = (cost: number) => fixed(cost, Number.isInteger(cost) ? 0 : 2);

/** Files with windows or groups: the time to reach the best known cost and the time to a proof, on one thread. */
export async function rulesSuite(places: readonly string[], settings: RulesSettings): Promise<void> {
  const { lkh, timeLimit, seed } = settings;
  const costs = readKnown(settings.known);
  const outcomes: Outcome[] = [];
  for (const file of listFiles(places)) {
    const known = costs.get(basename(file));
    if (known === undefined) {
      console.error(`${file} is left out: ${settings.known} has no row of that name.`);
      continue;
    }
    console.error(file);
    const ours = await runOurs(file, { timeLimitSeconds: timeLimit, threads: 1, seed, trace: true });
    const peers = lkh === undefined ? [] : [await runLkhOnWindows(lkh, loadProblem(file), timeLimit)];
    const proof = ours.status === 'optimal' ? ours.trace.at(-1)!.seconds : Infinity;
    outcomes.push({
      name: basename(file),
      known,
      lowerBound: ours.lowerBound ?? NaN,
      proof,
      traces: [ours.trace, ...peers],
    });
  }
  const contenders = lkh === undefined ? ['pohpp'] : ['pohpp', 'LKH-3'];
  console.log(`Each program: its cost at ${timeLimit} s / the seconds to reach the best known.\n`);
  printTable(
    ['Instance', 'Best known', 'Our bound', 'Proved in (s)', ...contenders],
    outcomes.map((outcome) => [
      outcome.name,
      shown(outcome.known),
      shown(outcome.lowerBound),
      fixed(outcome.proof, 2),
      ...outcome.traces.map((trace) => `${shown(costAt(trace, Infinity))} / ${fixed(reached(outcome, trace), 2)}`),
    ]),
  );
  console.log();
  printSummary(outcomes, contenders);
}

function printSummary(outcomes: readonly Outcome[], contenders: readonly string[]): void {
  const count = (holds: (outcome: Outcome) => boolean) => `${outcomes.filter(holds).length} of ${outcomes.length}`;
  const meanExcess = (i: number) =>
    sum(outcomes.map(({ traces, known }) => percentAbove(costAt(traces[i]!, Infinity), known))) / outcomes.length;
  printTable(
    ['Program', 'At the best known', 'Mean excess (%)', 'Proved'],
    contenders.map((contender, i) => [
      contender,
      count((outcome) => reached(outcome, outcome.traces[i]!) < Infinity),
      fixed(meanExcess(i), 3),
      count(({ proof }) => i === 0 && proof < Infinity),
    ]),
  );
}
