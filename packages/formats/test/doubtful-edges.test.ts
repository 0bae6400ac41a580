import { expect, test } from 'vitest';
import { readProblem } from '../src';

test.each([
  ['from,to,cost\na,b,1\nb,c,NaN\na,c,2\n', /line 3: An edge whose cost is "NaN" is left out/],
  ['from,to,cost,reverse cost\na,b,1,x\nb,c,2,#N/A\n', /line 3: An edge whose cost is "#N\/A" is left out/],
  ['name,family,service\na,red,5\nb,red,6\nc,blue,7\n', /read as from, to, cost\. If the rows are stops/],
])('%j is read with a warning', (text, warning) => {
  expect(readProblem(text).warnings).toContainEqual(expect.stringMatching(warning));
});
