import { EXAMPLES, WAYS, type ExampleId, type Way } from '../examples/catalog';
import { isDark, toggleTheme } from '../state/theme';
import { tab, way } from '../state/view';
import { openBlank, openExample, redo, shown, undo } from '../state/workspace';
import { IconButton } from './icon';

/** Leads to where such a job is begun. It shows an example of one too, unless the user's own work is open. */
async function enter(id: Way): Promise<void> {
  way.value = id;
  tab.value = id === 'graph' ? 'edit' : 'data';
  if (shown.value?.history.present.example) await openExample(WAYS[id].examples[0]!);
  if (id !== 'graph') document.querySelector('.side .drop')?.scrollIntoView({ block: 'nearest' });
}

/** The ways in, as the stations of a line, each with its examples. */
function Gallery() {
  const current = shown.value?.history.present.example;
  const show = (id: Way, example: ExampleId) => {
    way.value = id;
    void openExample(example);
  };
  return (
    <nav class="gallery" aria-label="Kinds of job, and examples">
      {(Object.keys(WAYS) as Way[]).map((id) => (
        <div role="group" aria-label={WAYS[id].title} style={{ flexGrow: WAYS[id].examples.length }}>
          <button type="button" class="way" aria-pressed={id === way.value} onClick={() => void enter(id)}>
            {WAYS[id].title}
          </button>
          {WAYS[id].examples.map((example) => (
            <button
              type="button"
              class="example"
              title={EXAMPLES[example].hint}
              aria-current={example === current}
              onClick={() => show(id, example)}
            >
              {EXAMPLES[example].title}
            </button>
          ))}
        </div>
      ))}
    </nav>
  );
}

export function Masthead() {
  const history = shown.value?.history;
  return (
    <header class="masthead">
      <div class="brand">
        <img src="./icon.svg" alt="" width={42} height={42} />
        <div>
          <h1>pohpp</h1>
          <p>The cheapest path, in the right order</p>
        </div>
      </div>
      <Gallery />
      <div class="actions">
        <button type="button" onClick={() => void openBlank()}>
          New
        </button>
        <IconButton icon="undo" label="Undo" disabled={!history?.past.length} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!history?.future.length} onClick={redo} />
        <IconButton icon="theme" label={isDark() ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
      </div>
    </header>
  );
}
