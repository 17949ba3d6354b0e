// The lists that the options of a run add to the Hotspots view.
import { DEOPT_EFFECT, deoptRows, STRINGS_ADVICE } from '../../report/heap-text';
import type { Profile } from '../../report/profile';
import { groupRows, siteRows } from '../../report/rows';
import { formatBytes, formatWhole } from '../../report/units';
import type { HeapList, HotspotQuery } from './protocol';

const MOST_ITEMS = 10;
/** Rows below this share of the first are hidden: they are mostly single samples from Node's startup. */
const LEAST_SHARE = 0.01;

export function heapLists(profile: Profile, { myCodeOnly, stringsOnly }: HotspotQuery): HeapList[] {
  const own = new Set(profile.files.filter((file) => !myCodeOnly || file.package === null).map(({ path }) => path));
  const sites = profile.run.retainedBy ? siteRows(profile) : [];
  const alive = groupRows(
    sites.filter((row) => row.retainedBytes && own.has(row.file) && (!stringsOnly || row.class === 'String')),
    ['file', 'line'],
  )
    .map(({ file, line, retainedBytes = 0 }) => ({ place: { file, line: line - 1 }, retainedBytes }))
    .sort((a, b) => b.retainedBytes - a.retainedBytes);
  const lists: HeapList[] = [
    {
      title: 'Still alive at the end',
      note: 'These lines allocated objects that were still in use when the program ended.',
      items: alive
        .filter(({ retainedBytes }) => retainedBytes >= LEAST_SHARE * (alive[0]?.retainedBytes ?? 0))
        .map(({ place, retainedBytes }) => ({ place, description: `≈${formatBytes(retainedBytes)} retained` })),
    },
    {
      title: 'Repeated strings',
      note: STRINGS_ADVICE,
      items: (profile.strings ?? []).map(({ value, copies, bytes, holder }) => ({
        label: JSON.stringify(value),
        description: `${formatWhole(copies)} copies · ${formatBytes(bytes)} wasted · ${holder}`,
      })),
    },
    {
      title: 'Repeated deoptimizations',
      note: DEOPT_EFFECT,
      items: deoptRows(profile)
        .filter(({ file }) => own.has(file) && !stringsOnly)
        .map(({ file, line, times, explanation }) => ({
          place: { file, line: line - 1 },
          description: `${times}× · ${explanation}`,
        })),
    },
  ];
  return lists
    .filter(({ items }) => items.length > 0)
    .map((list) => ({ ...list, items: list.items.slice(0, MOST_ITEMS) }));
}
