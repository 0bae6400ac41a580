import { bruteForceCost, ruledProblem } from '@pohpp/testkit';
import { analyze, solveSync, verify } from 'pohpp';
import { describe, expect, it } from 'vitest';
import { buildExample } from '../src/examples/build';
import { addRun, addToGroup, addToSet, removeGroup, setDone } from '../src/model/further-rules';
import { readLink, sharedPart, writeLink } from '../src/model/link';
import { problemFields, stopFields, textsOf, withTexts } from '../src/model/number-fields';
import { setEnds } from '../src/model/rules';
import { addStop, deleteStop, freePoint, renameStop } from '../src/model/stops';
import { formatTime, parseTime } from '../src/model/times';
import { readNewProblem } from '../src/workers/reading/problem-file';
import { draftOf, sceneOf } from '../src/workers/scene';

const SEEDS = Array.from({ length: 100 }, (_, seed) => seed);
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe('a problem with further rules', () => {
  it('comes through a link unchanged', async () => {
    for (const seed of SEEDS) {
      const problem = ruledProblem(seed);
      const linked = draftOf(await readLink(await writeLink(sharedPart(draftOf({ problem })))));
      expect(asJson(linked.problem)).toMatchObject(asJson(problem));
      expect(sceneOf(linked).colors).toHaveLength(linked.problem.vertices.length);
    }
  });

  it('has the same answer once every stop is renamed, and after a stop has come and gone', () => {
    for (const seed of SEEDS) {
      const draft = draftOf({ problem: ruledProblem(seed) });
      const renamed = draft.problem.vertices.reduce((soFar, name) => renameStop(soFar, name, `new ${name}`), draft);
      const edited = deleteStop(addStop(renamed, '__proto__', { at: freePoint(draft) }), '__proto__');
      expect(bruteForceCost(edited.problem), `seed ${seed}`).toBe(bruteForceCost(draft.problem));
    }
  });

  it('keeps no trace of a deleted stop', () => {
    for (const seed of SEEDS) {
      const draft = draftOf({ problem: ruledProblem(seed) });
      const { vertices } = draft.problem;
      if (vertices.length === 1) continue;
      const smaller = deleteStop(renameStop(draft, vertices[seed % vertices.length], 'doomed'), 'doomed');
      expect(JSON.stringify(smaller)).not.toContain('doomed');
    }
  });
});

describe('editing further rules', () => {
  const line = draftOf({
    problem: { vertices: ['a', 'b', 'c', 'd'], points: [0, 1, 2, 3].map((x) => [x, 0]), start: 'a' },
  });
  const pathOf = ({ problem }) => solveSync(problem).path.join('');

  it('sets runs, sets, groups and what is done', () => {
    expect(pathOf(addRun(line, 'd', 'b'))).toBe('acdb');
    expect(addToSet(addToSet(line, 'b', 'd'), 'a', 'b').problem.together).toEqual([['d', 'b', 'a']]);
    expect(pathOf(addToGroup(addToGroup(line, 'c', 'd'), 'b', 'c'))).toBe('ab');
    expect(pathOf(setDone(setDone(line, 'a', true), 'd', true))).toBe('adcb');
  });

  it('passes the rules of a deleted member to its group, and those of a removed group to a member', () => {
    const grouped = { problem: { ...line.problem, oneOf: { either: ['c', 'd'] }, precedences: [['c', 'b']] } };
    const smaller = deleteStop(grouped, 'c');
    expect(pathOf(smaller)).toBe('adb');
    expect(removeGroup(smaller, 'either').problem).toMatchObject({ precedences: [['d', 'b']] });
  });

  it('takes times as people write them, and leaves untouched numbers exact', async () => {
    const round = await buildExample('deliveries');
    const draft = { ...round, secondsPerTime: 1 };
    const fields = [...stopFields(draft, 'hotel'), ...problemFields(draft)];
    const typed = { ...textsOf(fields), Latest: '1:30 pm', 'Service (min)': '2', 'Speed (km/h)': '36', Load: '' };
    const { problem } = withTexts(draft, fields, typed);
    expect([problem.windows.hotel, problem.service.hotel, problem.speed]).toEqual([[630, 48_600], 120, 0.01]);
    expect(problem.loads).not.toHaveProperty('hotel');
    expect(() => withTexts(draft, fields, { ...typed, Latest: '9' })).toThrow('Latest is a time such as 08:30');
  });

  it('reads every time that it writes', () => {
    const clock = { secondsPerTime: 60 };
    const times = [0, 510.5, 1500, -30];
    const texts = times.map((time) => formatTime(time, clock, true));
    expect(texts).toEqual(['00:00', '08:30:30', '01:00 +1d', '23:30 -1d']);
    expect(texts.map((text) => parseTime(text, 'It', clock))).toEqual(times);
  });
});

describe('another start', () => {
  const LIST = 'name,x,y,delivery,pickup\ndepot,0,0,,\nmill,1,0,0.1,\nshop,2,0,0.2,5';
  const read = async (content, start, current = draftOf({ problem: { points: [[0, 0]] } })) =>
    (await readNewProblem({ list: { content }, options: { start, capacity: 9 } }, current)).draft;

  it('takes the deliveries of a list along, as if it had been read with that start', async () => {
    let draft = await read(LIST, 'depot');
    for (const start of ['mill', 'shop', 'depot']) {
      draft = setEnds(setEnds(draft, undefined, undefined), start, undefined);
      expect(draft.problem.loads).toEqual((await read(LIST, start)).problem.loads);
    }
    const renamed = setEnds(renameStop(draft, 'depot', 'yard'), 'mill', undefined);
    expect(renamed.problem.loads).toEqual({ mill: 0.2, shop: 4.8 });
  });

  it('gets those of the mended list', async () => {
    const moved = setEnds(await read(LIST, 'depot'), 'mill', undefined);
    const { problem } = await read(`${LIST}\ninn,3,0,1,`, 'depot', moved);
    expect([problem.start, problem.loads]).toEqual(['mill', { mill: 1.2, shop: 4.8, inn: -1 }]);
  });

  it('leaves a load that is stated for a stop where it is', async () => {
    const draft = await read('name,x,y,load\ndepot,0,0,3\nmill,1,0,-3\nshop,2,0,', 'depot');
    expect(setEnds(draft, 'shop', undefined).problem.loads).toEqual({ depot: 3, mill: -3 });
  });
});

it.each(['deliveries', 'orders'])('the windows of the example %s change its path', async (id) => {
  const { problem } = await buildExample(id);
  expect(analyze(problem).why).toBeTypeOf('string');
  expect(solveSync(problem).status).toBe('optimal');
  expect(verify(problem, solveSync({ ...problem, windows: undefined })).valid).toBe(false);
});
