// Turns a value that is proved safe to share into edits. Equal values get the same constant.
import { addTo } from '../collections';
import { fingerprint } from '../constant';
import type { AnalysisOptions, Edit, Fix } from '../finding';
import { commentsBetween, type Source } from '../source';
import { type Invariant, loopMover } from './above-loop';
import { canFreeze, declare, type Hoistable, type Initializer, initializerOf } from './declaration';
import { existingConstants } from './existing';
import { layoutOf } from './layout';
import { nameSource } from './names';
import { filledOnFirstUse, replace } from './replacement';

export interface Hoist {
  /** What the module gains, and the index of the statement that it must follow. Undefined where it gains nothing. */
  declaration?: { text: string; after: number };
  edits: Edit[];
  name: string;
  lazy: boolean;
}

export interface Plan {
  preferred: Hoist;
  fixes: Fix[];
}

/** A plan is undefined where the value's type cannot be kept. */
export interface Hoister {
  toModule(target: Hoistable): Plan | undefined;
  aboveLoop(target: Invariant): Plan | undefined;
  edits(hoists: Hoist[]): Edit[];
}

const LAZY_NOTE = '// Built on first use. A `var` can be read even before this line has run.';

export function createHoister(source: Source, freeze: AnalysisOptions['freeze'] = 'auto'): Hoister {
  const layout = layoutOf(source);
  const names = nameSource(source);
  const existing = existingConstants(source, layout);
  const moveAbove = loopMover(source, layout, names);
  const constants = new Map<string, { name: string; text: string }>();
  const hasLazyNote = source.text.includes(LAZY_NOTE);

  function edits(hoists: Hoist[]): Edit[] {
    const groups = new Map<number, string[]>();
    const add = (ways: Hoist[]): void => {
      for (const { declaration } of ways)
        if (declaration) addTo(groups, Math.max(declaration.after, layout.firstStatement - 1), declaration.text);
    };
    const lazies = hoists.filter(({ lazy, declaration }) => lazy && declaration);
    add(hoists.filter(({ lazy }) => !lazy));
    if (lazies.length > 0 && !hasLazyNote) addTo(groups, layout.firstStatement - 1, LAZY_NOTE);
    add(lazies);
    const insertions = [...groups].map(([after, texts]) => layout.insert([...new Set(texts)], after));
    const all = [...insertions, ...new Set(hoists.flatMap((way) => way.edits))];
    return joined(all.sort((a, b) => a.start - b.start || a.end - b.end));
  }

  function hoist(target: Hoistable, frozen: boolean, givenName?: string): Hoist | undefined {
    const { node, reading, lazy, after } = target;
    const initializer = initializerOf(source, layout, target, frozen);
    if (!initializer) return undefined;
    const reused = lazy ? undefined : existing(target, declare(source, layout, '', initializer, false));
    const removals = reading.folds?.map(({ removal }) => removal) ?? [];
    if (reused) return { name: reused, lazy, edits: [...removals, replace(source, target, reused)] };
    const key = identity(source, target, initializer, frozen);
    let constant = givenName ? undefined : constants.get(key);
    if (!constant) {
      const name = givenName ?? names.constant(node, reading.value);
      constant = { name, text: declare(source, layout, name, initializer, lazy) };
      if (!givenName) constants.set(key, constant);
    }
    const { name, text } = constant;
    const code = lazy ? filledOnFirstUse(layout, name, initializer.code) : name;
    return { name, lazy, declaration: { text, after }, edits: [...removals, replace(source, target, code)] };
  }

  return {
    edits,
    toModule(target) {
      const freezable = freeze !== 'never' && !source.hidesObject && canFreeze(source, target);
      const slowsDown = target.reading.value.kind === 'array' || target.isCopied;
      const frozen = freezable && (freeze === 'always' || !slowsDown);
      const preferred = hoist(target, frozen);
      if (!preferred) return undefined;
      const fix = (way: Hoist, freezes: boolean): Fix => ({
        title: title(way, freezes, slowsDown),
        edits: edits([way]),
      });
      const fixes = [fix(preferred, frozen)];
      const other =
        freezable && slowsDown && preferred.declaration ? hoist(target, !frozen, preferred.name) : undefined;
      if (other) fixes.push(fix(other, !frozen));
      return { preferred, fixes };
    },
    aboveLoop(target) {
      const move = moveAbove(target);
      if (!move) return undefined;
      const title = move.lazy ? `Build once for the loop, as ${move.name}` : `Hoist above the loop as ${move.name}`;
      return { preferred: move, fixes: [{ title, edits: edits([move]) }] };
    },
  };
}

/** Edits that start at one offset become one, so that no front has to order them. */
function joined(sorted: Edit[]): Edit[] {
  const edits: Edit[] = [];
  for (const edit of sorted) {
    const last = edits.at(-1);
    if (last?.start === edit.start) edits[edits.length - 1] = { ...edit, text: last.text + edit.text };
    else edits.push(edit);
  }
  return edits;
}

function title({ name, declaration, lazy }: Hoist, frozen: boolean, slowsDown: boolean): string {
  if (!declaration) return `Use the module constant ${name}`;
  const action = `Hoist to ${frozen ? 'frozen ' : ''}module constant ${name}${lazy ? ', built on first use' : ''}`;
  return frozen && slowsDown ? `${action} (V8 reads it more slowly when frozen)` : action;
}

/** The same for values that can share a declaration. Comments, names and written types belong to one literal's text. */
function identity(source: Source, target: Hoistable, { type, code }: Initializer, frozen: boolean): string {
  const { node, reading, types, lazy } = target;
  const hasOwnText =
    types.asserted ||
    types.cast ||
    reading.inputs.size > 0 ||
    code.includes('Object.freeze') !== frozen ||
    commentsBetween(source, ...node.range).length > 0;
  return JSON.stringify([hasOwnText ? code : fingerprint(reading.value), type, frozen, lazy]);
}
