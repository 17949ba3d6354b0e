// Turns a value that is proved safe to share into edits. Equal values get the same constant.
import { constantOf, type Container, isContainer } from '../constant';
import type { AnalysisOptions, Edit, Fix } from '../finding';
import { checkUses } from '../safety/uses';
import { commentBefore, commentsBetween, type Source, textOf } from '../source';
import { T } from '../syntax';
import { canFreeze, declare, type Hoistable, type Initializer, initializerOf } from './declaration';
import { type Layout, layoutOf } from './layout';
import { nameSource } from './names';
import { replace } from './replacement';

export interface Hoist {
  /** Undefined where the file already has the constant. */
  declaration?: string;
  replacement: Edit;
  name: string;
  lazy: boolean;
}

const LAZY_NOTE = '// Filled on first use, since an import cycle can call into this module before it has run.';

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
    const declared = (lazy: boolean): string[] => [
      ...new Set(hoists.flatMap((way) => (way.lazy === lazy && way.declaration) || [])),
    ];
    const lazies = declared(true);
    const declarations = [...declared(false), ...(lazies.length > 0 ? [LAZY_NOTE] : []), ...lazies];
    const replacements = hoists.map(({ replacement }) => replacement).sort((a, b) => a.start - b.start);
    return declarations.length > 0 ? [layout.insert(declarations), ...replacements] : replacements;
  }

  function hoist(target: Hoistable, frozen: boolean, givenName?: string): Hoist | undefined {
    const { node, value, lazy } = target;
    const initializer = initializerOf(source, layout, target, frozen);
    if (!initializer) return undefined;
    const reused = lazy ? undefined : existing.get(gist(value, declare(source, layout, '', initializer, false)));
    if (reused) return { name: reused, lazy, replacement: replace(source, target, reused) };
    const key = identity(source, target, initializer, frozen);
    const name = givenName ?? constants.get(key)?.name ?? freshName(node, value);
    let declaration = declare(source, layout, name, initializer, lazy);
    if (!givenName) {
      declaration = constants.get(key)?.declaration ?? declaration;
      constants.set(key, { name, declaration });
    }
    return {
      name,
      lazy,
      declaration,
      replacement: replace(source, target, lazy ? `(${name} ??= ${initializer.code})` : name),
    };
  }

  return {
    edits,
    plan(target) {
      const freezable = freeze !== 'never' && !hidesObject && canFreeze(source, target);
      const isArray = target.value.kind === 'array';
      const frozen = freezable && (freeze === 'always' || !isArray);
      const preferred = hoist(target, frozen);
      if (!preferred) return undefined;
      const fix = (way: Hoist, freezes: boolean): Fix => ({
        title: title(way, freezes, isArray),
        edits: edits([way]),
      });
      const fixes = [fix(preferred, frozen)];
      const other = freezable && isArray && preferred.declaration ? hoist(target, !frozen, preferred.name) : undefined;
      if (other) fixes.push(fix(other, !frozen));
      return { preferred, fixes };
    },
  };
}

function title({ name, declaration, lazy }: Hoist, frozen: boolean, isArray: boolean): string {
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
    found.set(gist(value, jsdoc + textOf(source, statement).replace(`const ${id.name}`, 'const ')), id.name);
  }
  return found;
}

/** A declaration apart from its spacing and quotes. The value tells apart strings that differ only in those. */
function gist(value: Container, declaration: string): string {
  return JSON.stringify(value) + declaration.replace(/[\s'",;]/g, '');
}
