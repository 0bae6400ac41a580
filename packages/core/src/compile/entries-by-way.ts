import { waysOf } from '../views/ways';
import type { Compiled } from './compile';

/**
 * For each way, its entry in a problem's `windows` or `service`: that of its vertex, or else that of its group. `read` makes
 * an entry from a key of that table, and is told whether the key names a vertex.
 * @internal
 */
export function entriesByWay<Entry>(
  { instance, vertexOf, stopNames }: Pick<Compiled, 'instance' | 'vertexOf' | 'stopNames'>,
  table: object,
  read: (key: string, isVertex: boolean) => Entry,
): (Entry | undefined)[] {
  const [ofVertex, ofGroup] = [new Map<number, Entry>(), new Map<unknown, Entry>()];
  for (const key of Object.keys(table)) {
    const v = vertexOf(key);
    if (v >= 0) ofVertex.set(v, read(key, true));
    else ofGroup.set(key, read(key, false));
  }
  const ways = waysOf(instance);
  return Array.from(ways.vertexOf, (v, way) => ofVertex.get(v) ?? ofGroup.get(stopNames?.[ways.stopOf[way]!]));
}
