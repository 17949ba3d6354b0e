// Turns a value that is proved safe to share into edits. Equal values get the same constant.
import type { Refusal } from '../escape/refusal';
import type { AnalysisOptions, Edit, Fix } from '../finding';
import type { Home } from '../source/homes';
import { commentsBetween, type IndexedFile, textOf } from '../source/indexed-file';
import type { Node } from '../syntax/nodes';
import { fingerprint, isEmpty } from '../types/constant';
import { type Invariant, loopMover } from './above-loop';
import { type Alias, removableAlias } from './alias';
import { type Carried, carriedComments, NO_COMMENTS } from './carried-comments';
import { type Change, combined, type Hoist, mentions } from './combine';
import { canFreeze, declare, hasLongType, type Hoistable, writeInitializer } from './declaration';
import { existingConstant } from './existing';
import type { Initializer } from './frontmatter';
import type { Namer } from './names';
import { placementIn } from './placement';
import { noName, noType } from './refusals';
import { filledOnFirstUse, replace, spareParentheses } from './replacement';
import { needsVar, styleOf } from './style';

export interface Plan {
  preferred: Change;
  fixes: Fix[];
}

export interface Hoister {
  toModule(target: Hoistable): Plan | Refusal;
  aboveLoop(target: Invariant): Plan | Refusal;
}

const EARLY_NOTE = '// Built on first use. A `var` can be read even before this line has run.';
const VAR_EXCUSE = '// eslint-disable-next-line no-var';

export function createHoister(
  source: IndexedFile,
  { freeze = 'auto', houseRules = {} }: AnalysisOptions,
  namer: Namer,
): Hoister {
  const nameFor = namer.ofValue;
  const moveAbove = loopMover(source, nameFor);
  const constants = new Map<string, string>();
  const hasEarlyNote = source.text.includes(EARLY_NOTE);

  function hoist(target: Hoistable, frozen: boolean, givenName?: string): Hoist | Refusal {
    const { node, reading, home, lazy, after, isEarly } = target;
    const placement = placementIn(home, source);
    const spot = placement.below(after);
    const alias = removableAlias(source, target);
    const isExcused = isEarly && houseRules.forbidsVar && !needsVar(source, home);
    const ofVariable = isExcused ? { ...NO_COMMENTS, above: [VAR_EXCUSE] } : NO_COMMENTS;
    const carried = lazy ? ofVariable : commentsOf(source, node, spot.offset, alias);
    if ('reason' in carried) return carried;
    const initializer = writeInitializer(source, target, frozen, carried.inline);
    if (!initializer) return noType(node);
    const use = (name: string): Edit[] => [
      ...(reading.folds?.map(({ removal }) => removal) ?? []),
      ...carried.edits,
      ...(lazy ? [] : spareParentheses(source, node)),
      ...(alias?.edits(name) ?? [
        replace(source, target, lazy ? filledOnFirstUse(source, node, name, initializer.code) : name),
      ]),
    ];
    const isBare = carried.above.length + carried.trailing.length === 0;
    const reused =
      !lazy &&
      isBare &&
      !target.deep &&
      existingConstant(source, target, declare(source, target, '', initializer, carried));
    if (reused) return { name: reused, isNamed: true, lazy, edits: use(reused) };
    const key = identity(source, target, initializer, frozen, carried);
    const kind = lazy ? 'variable' : 'constant';
    const isGlobal = home.kind === 'global';
    // The variable's own name is free only once the variable has gone, so no other value may share it.
    const ownName = givenName ?? (isGlobal ? undefined : alias?.spareName);
    const name = ownName ?? constants.get(key) ?? nameFor({ node, reading, kind, isGlobal });
    if (!name) return noName(node);
    if (!ownName) constants.set(key, name);
    const explains = lazy && isEarly && !hasEarlyNote && !needsVar(source, home);
    const note = explains ? EARLY_NOTE + styleOf(source).newline + placement.indent : undefined;
    return {
      name,
      lazy,
      declaration: { text: declare(source, target, name, initializer, carried), spot, note },
      edits: use(name),
    };
  }

  function fix(title: string, way: Hoist): Fix {
    const { edits } = combined(source, [way]);
    return way.isNamed ? { title, edits } : { title, edits, nameAt: mentions(edits, way.name) };
  }

  return {
    toModule(target) {
      const freezable = freeze !== 'never' && !source.hidesObject && canFreeze(source, target);
      const { value } = target.reading;
      // An empty value costs nothing to read when frozen, and is the most likely to be mutated.
      const slowsDown = (value.kind === 'array' || target.isCopied) && !(target.deep && isEmpty(value));
      const frozen =
        freezable && (freeze === 'always' || !(slowsDown || (!target.deep && hasLongType(source, target))));
      const preferred = hoist(target, frozen);
      if ('reason' in preferred) return preferred;
      const fixes = [fix(titleOf(preferred, target.home, frozen, slowsDown), preferred)];
      const other =
        freezable && (slowsDown || !frozen) && preferred.declaration && hoist(target, !frozen, preferred.name);
      if (other && !('reason' in other)) fixes.push(fix(titleOf(other, target.home, !frozen, slowsDown), other));
      return { preferred, fixes };
    },
    aboveLoop(target) {
      const move = moveAbove(target);
      if ('reason' in move) return move;
      const title = move.lazy ? `Build once for the loop, as ${move.name}` : `Hoist above the loop as ${move.name}`;
      return { preferred: move, fixes: [fix(title, move)] };
    },
  };
}

function commentsOf(source: IndexedFile, node: Node, to: number, alias: Alias | undefined): Carried | Refusal {
  const carried = carriedComments(source, node, to, alias && [...alias.above, ...alias.trailing]);
  if (!alias || 'reason' in carried) return carried;
  const { start, end } = alias.edits('')[0]!;
  return {
    ...carried,
    above: [...carried.above, ...alias.above.map((comment) => textOf(source, comment))],
    trailing: alias.trailing.map((comment) => textOf(source, comment)),
    edits: carried.edits.filter((edit) => edit.end <= start || edit.start >= end),
  };
}

function titleOf({ name, declaration, lazy }: Hoist, { kind }: Home, frozen: boolean, slowsDown: boolean): string {
  const constant = `${kind === 'wrapper' ? '' : 'module '}constant ${name}`;
  if (!declaration) return `Use the ${constant}`;
  const action = `Hoist to ${frozen ? 'frozen ' : ''}${constant}${lazy ? ', built on first use' : ''}`;
  return frozen && slowsDown ? `${action} (V8 reads it more slowly when frozen)` : action;
}

/** The same for values that can share a declaration. Comments, names and written types belong to one literal's text. */
function identity(
  source: IndexedFile,
  target: Hoistable,
  { type, code }: Initializer,
  frozen: boolean,
  comments: Carried,
): string {
  const { node, reading, types, home, lazy, isEarly } = target;
  const hasOwnText =
    types.asserted ||
    types.cast ||
    reading.inputs.size > 0 ||
    code.includes('Object.freeze') !== frozen ||
    commentsBetween(source, ...node.range).length > 0;
  const value = hasOwnText ? code : fingerprint(reading.value);
  const { above, inline, trailing } = comments;
  return JSON.stringify([
    home.block.range[0],
    home.kind,
    value,
    type,
    frozen,
    lazy,
    lazy && isEarly,
    above,
    inline,
    trailing,
  ]);
}
