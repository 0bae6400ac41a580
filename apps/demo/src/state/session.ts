// How a visit begins, and how it is kept: from a reload, from a link, or with the first example.
import { computed, effect, signal } from '@preact/signals';
import { FIRST_EXAMPLE } from '../examples/catalog';
import type { History } from '../model/history';
import { isLink, sharedPart } from '../model/link';
import type { Run } from '../model/run';
import { desk } from './desk';
import { run, startSolving } from './solver';
import { hasUnsaved, kept, load, save, tidyStorage } from './storage';
import { notice } from './view';
import {
  accepted,
  bestPath,
  open,
  openExample,
  pending,
  show,
  shown,
  solveFromStep,
  step,
  type Step,
} from './workspace';

/** Saved apart, since a run changes far more often. They belong together if their stamps agree. */
interface Stamped<Value> {
  readonly stamp: number;
  readonly value: Value;
}

/** While the solver runs, its best path is saved this often. */
const SAVE_EVERY_MS = 1000;

/** The fragment that the present draft came from or went into, which a reload therefore need not open again. */
const ownFragment = kept('fragment', '');

/** A link to the present draft, once one has been asked for. */
export const link = signal<string | undefined>(undefined);

/** Whether the tab holds work of the user's that no link or download holds. Closing the tab would lose that. */
export const isOnlyCopy = kept('only-copy', false);

const fragment = () => location.hash.slice(1);

function setFragment(value: string): void {
  ownFragment.value = value;
  history.replaceState(null, '', `${location.pathname}${location.search}${value && '#'}${value}`);
}

export async function startSession(): Promise<void> {
  await restore();
  const fault = isLink(fragment()) && (!shown.value || fragment() !== ownFragment.value) ? await openLink() : undefined;
  if (!shown.value) await openExample(FIRST_EXAMPLE);
  accepted(fault);
  keepSaving();
  addEventListener('hashchange', () => {
    if (isLink(fragment())) void openLink().then(accepted);
  });
  await tidyStorage();
}

async function openLink() {
  const opened = fragment();
  const fault = await open(() => desk.readLink(opened));
  if (!fault) {
    setFragment(opened);
    isOnlyCopy.value = false;
  }
  return fault && { message: `The link was not opened. ${fault.message}` };
}

async function restore(): Promise<void> {
  const [saved, last] = await Promise.all([load<Stamped<History<Step>>>('history'), load<Stamped<Run>>('run')]);
  if (!saved) return;
  const known = last?.stamp === saved.stamp ? last.value : undefined;
  await show(saved.value, () => {
    if (known && !known.running) run.value = known;
    else if (known) startSolving(step.value.draft, { known: { solution: known.solution } });
    else solveFromStep();
  });
}

function keepSaving(): void {
  const stamped = computed(() => ({ stamp: Math.random(), value: shown.value?.history }));
  let first = true;
  effect(() => {
    void save('history', stamped.value);
    // The address must not go on promising a problem that is no longer the one shown.
    if (!first) setFragment('');
    if (!first && !step.value.example) isOnlyCopy.value = true;
    link.value = undefined;
    first = false;
  });

  let timer: ReturnType<typeof setTimeout> | undefined;
  const saveRun = () => {
    clearTimeout(timer);
    timer = undefined;
    void save('run', { stamp: stamped.peek().stamp, value: run.peek() });
  };
  effect(() => {
    if (run.value.running) timer ??= setTimeout(saveRun, SAVE_EVERY_MS);
    else saveRun();
  });
  addEventListener('beforeunload', (event) => {
    if (pending.value > 0 || hasUnsaved() || isOnlyCopy.value) event.preventDefault();
  });
}

/** Puts the problem and its best path in the address, and copies that. */
export async function shareLink(): Promise<void> {
  const { draft } = step.value;
  const outcome = await desk.writeLink(sharedPart({ ...draft, ...bestPath() }));
  if (outcome.fault) accepted(outcome.fault);
  if (outcome.fault || draft !== step.value.draft) return;
  setFragment(outcome.value);
  link.value = location.href;
  isOnlyCopy.value = false;
  try {
    await navigator.clipboard.writeText(location.href);
    notice.value = { message: 'Link copied.' };
  } catch {
    notice.value = { message: 'The browser did not allow copying. Copy the link from the box.' };
  }
}
