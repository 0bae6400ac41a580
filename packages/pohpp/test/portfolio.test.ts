import { compile, solverFromSteps, solveWithAsync } from '@pohpp/core';
import { expect, test } from 'vitest';
import { EngineLoader } from '../src/portfolio/engine-loader';
import { exactWeight } from '../src/portfolio/exact-weight';
import { planExact, planSearches } from '../src/portfolio/plan';
import { portfolio } from '../src/portfolio/portfolio';
import { boundShare } from '../src/portfolio/shares';
import { ThreadRole } from '../src/portfolio/thread-role';
import { TUNING } from '../src/portfolio/tuning';
import { setupWith } from './setup';

// The trivial bound is 2, and the only cheap path costs 1001.
const problem = {
  matrix: [
    [0, 1, 1],
    [9e3, 0, 1000],
    [9e3, 9e3, 0],
  ],
  start: 0,
};

/** A solver that counts its work in `spent`, and calls `step` before each step. */
function stub(name, spent, step = () => undefined, estimate = Infinity) {
  return solverFromSteps({
    name,
    estimate: () => ({ applies: true, work: estimate, bytes: 0 }),
    *steps(_, { board }) {
      for (spent[name] = 0; ; spent[name] += 10_000) {
        const end = step(board, spent[name]);
        if (end) return end;
        yield 10_000;
      }
    },
  });
}

function run({ exact = [], searches, secondsLeft, note }, workLimit = 1e7) {
  const solvers = {
    exact: exact.map((solver) => ({ solver, because: '' })),
    searches: searches.map((solver) => ({ solver, share: () => 1, memory: 0.5 })),
  };
  const loader = new EngineLoader('background', note);
  const solver = portfolio(setupWith({ solvers, workPerVertex: workLimit / 3, loader, secondsLeft }));
  return solveWithAsync(solver, problem, { workLimit, timeLimitSeconds: Infinity });
}

const findsPath = (board) => void board.offerPath([0, 1, 2], 'finder');

test('time goes to the search that narrows the gap, and the other still gets some', async () => {
  const spent = {};
  const raises = (board, work) => board.offerBound(work / 20_000, 'busy');
  await run({ searches: [stub('idle', spent, findsPath), stub('busy', spent, raises)] });
  expect(spent.busy).toBeGreaterThan(1.5 * spent.idle);
  expect(spent.idle).toBeGreaterThan(1e6);
});

test('a search that joins late starts at once if it has a first share, and is told when it is idle', async () => {
  const spent = {};
  const told = new Set();
  const share = ({ idle }) => (told.add(idle), 1);
  const searches = [
    { solver: stub('first', spent, findsPath), share: () => 1, memory: 0.3 },
    { solver: stub('early', spent), share, firstShare: () => 1, joinsLate: true, memory: 0.3 },
    { solver: stub('late', spent), share: () => 1, joinsLate: true, memory: 0.3 },
  ];
  const tuning = { ...TUNING, joinWorkPerVertex: 1e6, joinBudgetShare: 1, idleWork: 200_000 };
  const solver = portfolio(setupWith({ solvers: { exact: [], searches }, tuning, workPerVertex: 1e7 }));
  await solveWithAsync(solver, problem, { workLimit: 2e6, timeLimitSeconds: Infinity });
  expect(spent.early).toBeGreaterThan(500_000);
  expect(spent.late).toBeUndefined();
  expect([told.has(false), told.has(true)]).toEqual([true, true]);
});

test('among many points the bounds make way after their first, however far below the path that lies', () => {
  const status = { vertices: 20_000, onPoints: true, hasPath: true };
  expect(boundShare({ ...status, gap: 1 })).toBeGreaterThan(1);
  expect(boundShare({ ...status, gap: 0.97 })).toBeLessThan(0.1);
});

test('a solver that needs few arcs is not asked about complete costs once another fits', () => {
  const exact = [
    { solver: stub('general', {}, undefined, 1e5) },
    { solver: stub('thin', {}, undefined, 1e4), needsFewArcs: true },
  ];
  const chosen = (given) =>
    planExact(compile(given).instance, 1e9, { solvers: { exact }, tuning: TUNING, workPerVertex: 1e6 }).solver.name;
  expect(chosen(problem)).toBe('general');
  expect(
    chosen({
      edges: [
        [0, 1],
        [1, 2],
      ],
    }),
  ).toBe('thin');
});

test('an exact solver that runs out of memory hands over', async () => {
  const spent = {};
  const exact = stub('exact', spent, (_, work) => (work > 50_000 ? 'memory-limit' : undefined), 1e5);
  expect(await run({ exact: [exact], searches: [stub('finder', spent, findsPath)] })).toMatchObject({
    cost: 1001,
    stoppedBy: 'work-limit',
  });
  expect(spent.exact).toBe(60_000);
});

test('an exact solver that overruns its estimate has to share', async () => {
  const spent = {};
  await run({ exact: [stub('exact', spent, undefined, 1e5)], searches: [stub('finder', spent, findsPath)] }, 1e8);
  expect(spent.finder).toBeGreaterThan(1e7);
});

test('an exact solver whose estimate is past the budget is never started', async () => {
  const spent = {};
  await run({ exact: [stub('exact', spent, undefined, 1e9)], searches: [stub('finder', spent, findsPath)] });
  expect(Object.keys(spent)).toEqual(['finder']);
});

test('a solver that cannot load is left out, and the others go on', async () => {
  const spent = {};
  let tries = 0;
  const broken = { ...stub('broken', spent), prepare: () => Promise.reject(new Error(`no engine, try ${++tries}`)) };
  const notes = [];
  const searches = [broken, stub('finder', spent, findsPath)];
  expect(await run({ searches, note: (text) => notes.push(text) })).toMatchObject({ cost: 1001 });
  expect(notes).toEqual(['The broken solver could not be loaded, so less may be proved: no engine, try 1']);
  expect([tries, spent.broken]).toEqual([1, undefined]);
});

test('an exact solver that cannot finish in the time left yields most of it to the searches', async () => {
  const searchedWith = async (seconds) => {
    const spent = {};
    const finishes = (board, work) => (work >= 4e7 ? board.offerBound(Infinity, 'exact') : undefined);
    const exact = [stub('exact', spent, finishes, 5e7)];
    await run({ exact, searches: [stub('finder', spent, findsPath)], secondsLeft: () => seconds }, 2e8);
    return spent.finder / spent.exact;
  };
  expect(await searchedWith(Infinity)).toBeLessThan(0.4);
  expect(await searchedWith(1e-9)).toBeGreaterThan(1.5);
});

test('an exact solver that can just finish gets more of the time than it needs', () => {
  for (const need of [0.1, 0.7, 0.9]) {
    const weight = exactWeight({ estimate: 1e8, done: 1e7, budget: 2e8, need }, { hasPath: true }, {}, TUNING);
    expect(weight / (weight + 1)).toBeGreaterThan(need);
  }
});

test('before a long exact run the searches find a path, and they go on beside it', async () => {
  const spent = {};
  let exactAtFirstPath;
  const finds = (board) => {
    exactAtFirstPath ??= spent.exact ?? 0;
    findsPath(board);
  };
  const finishes = (board, work) => (work >= 2e7 ? board.offerBound(Infinity, 'exact') : undefined);
  await run({ exact: [stub('exact', spent, finishes, 2e7)], searches: [stub('finder', spent, finds)] }, 2e8);
  expect(exactAtFirstPath).toBe(0);
  expect(spent.finder).toBeGreaterThan(0.05 * spent.exact);
  expect(spent.finder).toBeLessThan(0.2 * spent.exact);
});

test('each search gets the memory that it needs, and only those that apply share the rest', () => {
  const entry = (estimate, more) => ({ solver: { estimate: () => estimate }, share: () => 1, memory: 1, ...more });
  const needing = (bytes, more) => entry({ applies: true, work: Infinity, bytes }, more);
  const searches = [
    needing(300, { everyThread: true }),
    entry({ applies: false, why: '' }),
    needing(200, { share: () => 0 }),
    needing(500),
    needing(100),
  ];
  const limits = { memoryBytes: 1000, threads: 2, hasPath: true };
  const plan = planSearches(compile(problem).instance, limits, setupWith({ solvers: { exact: [], searches } }));
  expect(plan.searches.map(({ bytes }) => bytes)).toEqual([350, 100, 200]);
});

test('two threads double the time of each search', () => {
  const entries = [{ everyThread: true }, {}, {}];
  const [caller, worker] = [0, 1].map((thread) => new ThreadRole(thread, { threads: 2, workerBytes: 0 }));
  const timeOn = (role) => {
    const weights = role.partsOf(entries, [1, 0.3, 0.7], TUNING.leastFill);
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  };
  const alone = timeOn(caller);
  caller.setRunning(1, true);
  alone.forEach((time, i) => expect(timeOn(caller)[i] + timeOn(worker)[i]).toBeCloseTo(2 * time));
});
