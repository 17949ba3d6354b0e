// Turns a value that is proved safe to share into edits. Equal values get the same constant.
import { constantOf, isContainer } from '../constant';
import type { AnalysisOptions, Edit, Fix } from '../finding';
import { checkUses } from '../safety/uses';
import { commentBefore, commentsBetween, skipSpaceBack, type Source, textOf } from '../source';
import { type Node, T } from '../syntax';
import { canFreeze, declare, type Hoistable, type Initializer, initializerOf } from './declaration';
import { type Layout, layoutOf } from './layout';
import { nameSource } from './names';

export interface Hoist {
  /** Undefined where the file already has the constant. */
  declaration?: string;
  replacement: Edit;
}

export interface Hoister {
  /** The preferred way to hoist, and all the fixes to offer. Undefined where the type cannot be kept. */
  plan(target: Hoistable): { preferred: Hoist; fixes: Fix[] } | undefined;
  edits(hoists: Hoist[]): Edit[];
}

export function createHoister(source: Source, freeze: AnalysisOptions['freeze'] = 'auto'): Hoister {
  const layout = layoutOf(source);
  const freshName = nameSource(source);
  const existing = existingConstants(source, layout);
  const constants = new Map<string, { name: string; declaration: string }>();
  const hidesObject = source.scopes.scopes.some(({ set }) => set.get('Object')?.defs.length);

  function edits(hoists: Hoist[]): Edit[] {
    const declarations = [...new Set(hoists.flatMap(({ declaration }) => declaration ?? []))];
    const replacements = hoists.map(({ replacement }) => replacement).sort((a, b) => a.start - b.start);
    return declarations.length > 0 ? [layout.insert(declarations), ...replacements] : replacements;
  }

  function hoist(target: Hoistable, frozen: boolean, givenName?: string): (Hoist & { name: string }) | undefined {
    const { node, value, lazy } = target;
    const initializer = initializerOf(source, layout, target, frozen);
    if (!initializer) return undefined;
    const reused = lazy ? undefined : existing.get(declare(source, layout, '', initializer, false));
    if (reused) return { name: reused, replacement: replace(source, node, reused) };
    const key = identity(source, target, initializer, frozen);
    const name = givenName ?? constants.get(key)?.name ?? freshName(node, value);
    let declaration = declare(source, layout, name, initializer, lazy);
    if (!givenName) {
      declaration = constants.get(key)?.declaration ?? declaration;
      constants.set(key, { name, declaration });
    }
    return { name, declaration, replacement: replace(source, node, lazy ? `(${name} ??= ${initializer.code})` : name) };
  }

  return {
    edits,
    plan(target) {
      const freezable = freeze !== 'never' && !hidesObject && canFreeze(source, target);
      const isArray = target.value.kind === 'array';
      const frozen = freezable && (freeze === 'always' || !isArray);
      const preferred = hoist(target, frozen);
      if (!preferred) return undefined;
      const fix = (way: Hoist & { name: string }, freezes: boolean): Fix => ({
        title: title(way, freezes, isArray, target.lazy),
        edits: edits([way]),
      });
      const fixes = [fix(preferred, frozen)];
      const other = freezable && isArray && preferred.declaration ? hoist(target, !frozen, preferred.name) : undefined;
      if (other) fixes.push(fix(other, !frozen));
      return { preferred, fixes };
    },
  };
}

function title(
  { name, declaration }: Hoist & { name: string },
  frozen: boolean,
  isArray: boolean,
  lazy: boolean,
): string {
  if (!declaration) return `Use the module constant ${name}`;
  const action = `Hoist to ${frozen ? 'frozen ' : ''}module constant ${name}${lazy ? ', built on first use' : ''}`;
  return frozen && isArray ? `${action} (V8 reads frozen arrays more slowly)` : action;
}

/** The same for values that can share a declaration. Comments and written types belong to one literal's text. */
function identity(
  source: Source,
  { node, value, types, lazy }: Hoistable,
  { type, code }: Initializer,
  frozen: boolean,
): string {
  const hasOwnText =
    types.asserted || types.cast || node.type === T.CallExpression || commentsBetween(source, ...node.range).length > 0;
  return JSON.stringify([hasOwnText ? code : value, type, frozen, lazy]);
}

/** The constants of earlier fixes, by their declarations without the name, so that fixes made one by one share too. */
function existingConstants(source: Source, layout: Layout): Map<string, string> {
  const found = new Map<string, string>();
  const declarations = new Map<string, number>();
  for (const { variables } of source.scopes.scopes) {
    for (const { name } of variables) declarations.set(name, (declarations.get(name) ?? 0) + 1);
  }
  for (const statement of source.program.body.slice(layout.firstStatement)) {
    if (statement.type !== T.VariableDeclaration || statement.kind !== 'const' || statement.declarations.length > 1)
      break;
    const { id, init } = statement.declarations[0]!;
    const value = init && constantOf(source, init);
    if (!value || id.type !== T.Identifier) break;
    if (
      !isContainer(value) ||
      declarations.get(id.name) !== 1 ||
      source.names.has('eval') ||
      checkUses(source, init, value).refusal
    )
      continue;
    const comment = commentBefore(source, statement.range[0]);
    const jsdoc = comment?.value.includes('@type') ? textOf(source, comment) + layout.newline : '';
    found.set(jsdoc + textOf(source, statement).replace(`const ${id.name}`, 'const '), id.name);
  }
  return found;
}

function replace(source: Source, node: Node, code: string): Edit {
  const { text } = source;
  let [start, end] = node.range;
  const parent = node.parent!;
  const open = skipSpaceBack(source, start) - 1;
  const isGrouped = parent.type === T.MemberExpression && parent.range[0] === open && text[end] === ')';
  // The parentheses of a JSDoc cast are part of it.
  if (isGrouped && !commentBefore(source, open)) [start, end] = [open, end + 1];
  const joins = (offset: number): boolean => /[\p{ID_Continue}$]/u.test(text.charAt(offset));
  const before = code.startsWith('(') && continuesStatement(source, node, start) ? ';' : joins(start - 1) ? ' ' : '';
  return { start, end, text: before + code + (joins(end) ? ' ' : '') };
}

/** Whether a parenthesis at `start` would call the end of the statement before. */
function continuesStatement(source: Source, node: Node, start: number): boolean {
  while (node.type !== T.ExpressionStatement && node.parent?.range[0] === start) node = node.parent;
  const { parent } = node;
  if (node.type !== T.ExpressionStatement || !parent) return false;
  const siblings = parent.type === T.SwitchCase ? parent.consequent : 'body' in parent ? parent.body : undefined;
  const previous = Array.isArray(siblings) ? (siblings as Node[])[(siblings as Node[]).indexOf(node) - 1] : undefined;
  return previous !== undefined && source.text[previous.range[1] - 1] !== ';';
}
