/** The most elements: two tables of 2 MB. */
const MAX_SIZE = 4096;
/** With fewer pairs than this for each element, there is little to gain. */
const LEAST_PAIRS_EACH = 8;

/** Whether `withoutImpliedPairs` cuts down a list of this length. */
export const isLongList = (size: number, pairs: Int32Array): boolean =>
  size <= MAX_SIZE && pairs.length >= 2 * LEAST_PAIRS_EACH * size;

/** Row v has a bit for each element that a pair puts before v. */
function predecessorBits(size: number, words: number, pairs: Int32Array): Int32Array {
  const bits = new Int32Array(size * words);
  for (let i = 0; i < pairs.length; i += 2) bits[pairs[i + 1]! * words + (pairs[i]! >>> 5)]! |= 1 << pairs[i]!;
  return bits;
}

/** A linear extension, by depth-first search over the rows; undefined if there is a cycle. O(size · words). */
function sortedByRows(size: number, words: number, before: Int32Array): Int32Array | undefined {
  const sorted = new Int32Array(size);
  const placed = new Int32Array(words);
  const entered = new Uint8Array(size);
  const stack = new Int32Array(size);
  for (let root = 0, count = 0; root < size; root++) {
    if (entered[root]) continue;
    entered[(stack[0] = root)] = 1;
    for (let top = 0; top >= 0;) {
      const v = stack[top]!;
      let [w, missing] = [0, 0];
      while (w < words && (missing = before[v * words + w]! & ~placed[w]!) === 0) w++;
      if (missing === 0) {
        placed[v >>> 5]! |= 1 << v;
        sorted[count++] = stack[top--]!;
        continue;
      }
      const u = 32 * w + 31 - Math.clz32(missing);
      if (entered[u]) return undefined;
      entered[(stack[++top] = u)] = 1;
    }
  }
  return sorted;
}

/**
 * Flat pairs that generate the same order. Files often list all that follows from their rules, and every solver would
 * go through that again, so a long list is cut down to its transitive reduction. One with a cycle is left as it is.
 */
export function withoutImpliedPairs(size: number, pairs: Int32Array): Int32Array {
  if (!isLongList(size, pairs)) return pairs;
  const words = (size + 31) >>> 5;
  const before = predecessorBits(size, words, pairs);
  const sorted = sortedByRows(size, words, before);
  if (!sorted) return pairs;
  const ancestors = new Int32Array(size * words);
  const kept: number[] = [];
  const keepCovers = (v: number, rank: number) => {
    // Latest first, so that a predecessor which another implies is among the ancestors by the time it is met.
    for (let i = rank - 1, missing = 1; i >= 0 && missing !== 0; i--) {
      const u = sorted[i]!;
      const at = v * words + (u >>> 5);
      if (!(before[at]! & ~ancestors[at]! & (1 << u))) continue;
      kept.push(u, v);
      ancestors[at]! |= 1 << u;
      missing = 0;
      for (let w = 0; w < words; w++)
        missing |= before[v * words + w]! & ~(ancestors[v * words + w]! |= ancestors[u * words + w]!);
    }
  };
  sorted.forEach(keepCovers);
  return Int32Array.from(kept);
}
