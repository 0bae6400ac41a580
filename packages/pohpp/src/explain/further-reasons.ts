// Further rules that fail by themselves, whatever the order. They are found in linear time, at any size.
import { entriesByWay, quote, shortNumber, waysOf, type Compiled, type Reason } from '@pohpp/core';
import { allSay, blameLink } from './rule-sets';
import { named, reasonFor, type TimeWords } from './wording';

/** A stop whose window has closed before the path begins, or goes on. */
export function closedAlready(compiled: Compiled, { formatTime }: TimeWords): Reason | undefined {
  const { instance, problem, timeUnit } = compiled;
  const { timing } = instance;
  if (!timing) return undefined;
  const { starts, members } = waysOf(instance);
  const { now, startTime = 0, windows = {} } = problem;
  const begins = now ?? startTime;
  const closed = (way: number) => timing.closes[way]! / timeUnit!.scale < begins;
  for (let stop = 0; stop < instance.n; stop++) {
    if (!closed(members[starts[stop]!]!)) continue;
    const ways = members.subarray(starts[stop], starts[stop + 1]);
    if (!ways.every(closed)) continue;
    const keyOf = entriesByWay(compiled, windows, (key) => key);
    const keys = Array.from(ways, (way) => keyOf[way]!);
    const latest = keys.reduce((most, key) => Math.max(most, windows[key]![1]!), 0);
    const clock = now === undefined ? 'the path begins at' : 'it is already';
    const message = `${named(compiled, [stop])} closes at ${formatTime(latest)}, but ${clock} ${formatTime(begins)}.`;
    return {
      ...reasonFor(compiled, 'window', message, [stop]),
      windows: Object.fromEntries(keys.map((key) => [key, [null, windows[key]![1]!] as const])),
    };
  }
  return undefined;
}

/** One amount that no vehicle of this capacity can take on or put down, or a sum that leaves it over or short at the end. */
export function loadOutOfRange(compiled: Compiled): Reason | undefined {
  const { instance, problem, loadUnit } = compiled;
  if (!instance.loads) return undefined;
  const { change, least, most } = instance.loads;
  const show = (amount: number) => shortNumber(Math.abs(amount) / loadUnit!.scale);
  const blame = (message: string, stops: number[], ...loads: NonNullable<Reason['loads']>) => ({
    ...reasonFor(compiled, 'load', message, stops),
    loads,
  });
  // What is done may have left the load out of range, and one large amount may then be just what mends it.
  const stop = problem.done?.length ? -1 : change.findIndex((amount, s) => Math.abs(amount) > most[s]! - least[s]!);
  if (stop >= 0) {
    const does = change[stop]! > 0 ? 'takes on' : 'puts down';
    const message = `${named(compiled, [stop])} ${does} ${show(change[stop]!)}, more than the capacity of ${quote(problem.capacity)}.`;
    return blame(message, [stop], 'empty', 'capacity');
  }
  const total = change.reduce((sum, amount) => sum + amount, 0);
  const open = least.findIndex(Number.isFinite);
  if (total < least[open]!) {
    const advice = "What the vehicle starts with is the start's own load.";
    return blame(`${show(total)} more is put down than is taken on. ${advice}`, [], 'empty');
  }
  if (total > most[open]!)
    return blame(
      `The load would be ${show(total)} at the end, above the capacity of ${quote(problem.capacity)}.`,
      [],
      'capacity',
    );
  return undefined;
}

/** Runs that give a stop two neighbours on one side, or that close into a ring. */
export function tangledRuns(compiled: Compiled): Reason | undefined {
  const { n, consecutive } = compiled.instance;
  if (!consecutive) return undefined;
  const blame = (links: number[]) => {
    const blamed = links.map((link) => blameLink(compiled, link));
    const stops = new Set(blamed.flatMap((rule) => rule.stops));
    const reason = reasonFor(compiled, 'consecutive', `There is no path in which ${allSay(blamed)}.`, [...stops]);
    return { ...reason, consecutive: blamed.flatMap(({ fields }) => fields.consecutive!) };
  };
  // By stop, the link that leaves it and the link that enters it.
  const [leaving, entering] = [new Int32Array(n).fill(-1), new Int32Array(n).fill(-1)];
  for (let link = 0; 2 * link < consecutive.length; link++) {
    const [from, to] = [consecutive[2 * link]!, consecutive[2 * link + 1]!];
    if (from === to) return blame([link]);
    if (leaving[from]! >= 0 && leaving[from] === entering[to]) continue;
    const rival = Math.max(leaving[from]!, entering[to]!);
    if (rival >= 0) return blame([rival, link]);
    leaving[from] = entering[to] = link;
  }
  // Walking a run uses its links up, so only a ring comes back to where the walk began.
  for (let first = 0; first < n; first++) {
    const walked: number[] = [];
    for (let stop = first; leaving[stop]! >= 0;) {
      walked.push(leaving[stop]!);
      leaving[stop] = -1;
      stop = consecutive[2 * walked.at(-1)! + 1]!;
      if (stop === first) return blame(walked);
    }
  }
  return undefined;
}
