// What a benchmark's command line may choose.

const DEFAULT_NODES = [20, 24];

/** The items with these names, or all where none is given. */
export function named<Item extends { name: string }>(items: Item[], names: string[] = []): Item[] {
  const known = items.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is none of ${known.join(', ')}.`);
  return names.length === 0 ? items : items.filter(({ name }) => names.includes(name));
}

/** Reads a list such as `1,2,3`. */
export function numbersOf(list: string): number[] {
  if (!/^\d+(,\d+)*$/.test(list)) throw new Error(`"${list}" is no list of whole numbers, such as 1,2,3.`);
  return list.split(',').map(Number);
}

export function majorsOf(list: string | undefined): number[] {
  return list === undefined ? DEFAULT_NODES : numbersOf(list);
}
