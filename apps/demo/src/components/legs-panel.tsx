import { hasTimes } from '@pohpp/core';
import { computed, useComputed } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { formatAligned, formatNumber } from '../model/numbers';
import { visitsOf, type Route } from '../model/run';
import { formatTime } from '../model/times';
import { select } from '../state/actions';
import { route } from '../state/marks';
import { run } from '../state/solver';
import { hovered } from '../state/view';
import { focused, problem, scene, selected, step } from '../state/workspace';
import { usePages } from './pages';

const PAGE = 50;

const format = computed(() => (route.value?.costs.every(Number.isInteger) ? formatNumber : formatAligned));

function Leg({ route: current, i }: { route: Route; i: number }) {
  const { stops, costs, totals, backwards } = current;
  const times = run.value.answer?.schedule?.[i];
  const v = stops[i]!;
  const { vertices } = problem.value;
  return (
    <tr
      class={focused.value === v ? 'focused' : undefined}
      onPointerEnter={({ pointerType }) => (hovered.value = pointerType === 'mouse' ? v : -1)}
    >
      <td class="station">
        <span style={{ background: scene.value.colors[v] }}>{(i % visitsOf(current).length) + 1}</span>
      </td>
      <th scope="row">
        <button type="button" aria-pressed={selected.value === v} onClick={() => select(selected.value === v ? -1 : v)}>
          {String(vertices[v])}
          {backwards?.[v] === 1 && <small> reversed</small>}
        </button>
      </th>
      <td>{i > 0 && format.value(costs[i]!)}</td>
      {times && hasTimes(problem.value) ? (
        <td>{formatTime(times.start, step.value.draft)}</td>
      ) : (
        <td>{format.value(totals[i]!)}</td>
      )}
      {times && problem.value.loads && <td>{formatNumber(times.load)}</td>}
    </tr>
  );
}

export function LegsPanel() {
  const current = route.value;
  const { start, end, pager, turnTo } = usePages(current?.stops.length ?? 0, PAGE, 'legs');
  const scroller = useRef<HTMLDivElement>(null);
  const row = useComputed(() => route.value?.stops.indexOf(selected.value) ?? -1).value;
  useEffect(() => {
    if (row >= 0) turnTo(row);
  }, [row]);
  useEffect(() => {
    // Only the table scrolls to the selected stop, never the page.
    const box = scroller.current!;
    const top = box.querySelector('tbody')?.rows[row - start]?.offsetTop;
    if (top !== undefined && (top < box.scrollTop + 30 || top > box.scrollTop + box.clientHeight - 30)) {
      box.scrollTop = top - box.clientHeight / 2;
    }
  }, [row, start]);
  return (
    <section class="panel legs" aria-labelledby="legs-title">
      <header>
        <h2 id="legs-title">The path</h2>
        {pager}
      </header>
      <div class="scroller" ref={scroller} onPointerLeave={() => (hovered.value = -1)}>
        {current ? (
          <table aria-labelledby="legs-title">
            <thead>
              <tr>
                <th scope="col">No.</th>
                <th scope="col">Stop</th>
                <th scope="col">Leg</th>
                <th scope="col">{hasTimes(problem.value) ? 'Start' : 'Total'}</th>
                {problem.value.loads && <th scope="col">Load</th>}
              </tr>
            </thead>
            <tbody>
              {Array.from({ length: end - start }, (_, i) => (
                <Leg route={current} i={start + i} />
              ))}
            </tbody>
          </table>
        ) : (
          <p class="hint">The stops are listed here once there is a path.</p>
        )}
      </div>
    </section>
  );
}
