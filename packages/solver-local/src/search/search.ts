import type { Task } from '@pohpp/core';
import { isFreeTour, searchTour } from '../tour/tour-search';
import { compact } from './compact';
import type { SearchInput } from './context';
import { mirror } from './mirror';
import { searchUnderRules } from './under-rules';

/** Improves for ever on the input's first order, by the method that suits its rules, and offers each better path. */
export function* search(given: SearchInput): Task<never> {
  const input = yield* compact(yield* mirror(given), !isFreeTour(given.instance));
  return yield* (isFreeTour(input.instance) ? searchTour : searchUnderRules)(input);
}
