// A constant that is built from other module constants must stand after them, and must exist before its first use.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Refusal } from '../escape/refusal';
import { kindOf, moduleOf, requiredModule } from '../source/bindings';
import { type Home, homeOf, statementIndex } from '../source/homes';
import type { IndexedFile } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { isFunction, type Node, T } from '../syntax/nodes';
import { readValue } from '../values/read';
import type { Reading } from '../values/reader';
import { runsEarly } from './import-cycle';

export interface StartOrder {
  home: Home;
  /** The index of the home's statement that the declaration must follow, or -1. */
  after: number;
  /** The code may run before the declaration, or must not run at start, so the value is built on first use. */
  lazy: boolean;
  /** An import cycle can reach the code before any statement of the file has run. */
  isEarly: boolean;
}

export function startOrder(
  source: IndexedFile,
  node: Node,
  { inputs, deferred }: Pick<Reading, 'inputs' | 'deferred'>,
): StartOrder | Refusal {
  const home = homeOf(source, node);
  if (home.kind === 'wrapper' && !(home.statements.length > 0 && home.block.range[0] < node.range[0]))
    return { kind: 'scope', reason: 'the function around it has no block in which to declare a constant', at: node };
  const isEarly = runsEarly(source, node);
  let after = -1;
  let lazy = deferred;
  let throwsIfEarly = false;
  for (const [input, at] of inputs) {
    const kind = kindOf(input);
    if (kind === 'FunctionName') continue;
    const { name } = input.defs[0]!;
    if (kind === 'ImportBinding') {
      // In a cycle, the other module may not have run yet.
      lazy ||= source.project?.leadsBack(moduleOf(source, input)!) ?? false;
      if (source.component)
        return { kind: 'scope', reason: `\`${input.name}\` may not be visible in the component's module script`, at };
      after = Math.max(after, statementIndex(home, name));
      continue;
    }
    const isSetInTime = !isEarly && isSetQuietly(source, name, home);
    // Read too early, a `var` gives undefined, which a shared value would keep.
    if (kind === 'var' && !isSetInTime)
      return { kind: 'scope', reason: `\`${input.name}\` may not have its value yet`, at };
    if (homeOf(source, name) !== home) {
      lazy ||= !isSetInTime;
      continue;
    }
    // A compiler may inline an enum's members, and then they can be read at any time.
    if (kind === 'TSEnumName' ? !isSetInTime : !endsQuietly(source, input)) lazy = true;
    // Until this declaration has run, the expression throws, just as the new constant would.
    throwsIfEarly ||= kind !== 'var' && kind !== 'TSEnumName';
    after = Math.max(after, statementIndex(home, name));
  }
  lazy ||= isEarly && !throwsIfEarly;
  return { home, after: lazy ? -1 : after, lazy, isEarly };
}

/** The top-level variable that is declared as `name` has its value before any function in `home` can run. */
export function isSetQuietly(source: IndexedFile, name: Node, home: Home): boolean {
  const own = homeOf(source, name);
  if (own !== home) return own.kind === 'global' && isDeclaredAbove(own, name, home.block);
  return statementIndex(home, name) < quietStatements(home, source);
}

/** A wrapper runs only once the script has got to it. */
function isDeclaredAbove(script: Home, name: Node, wrapper: Node): boolean {
  return statementIndex(script, name) < statementIndex(script, wrapper);
}

/** The number of leading statements of a home that neither call its functions nor pass them to other code. */
const quietStatements = memoized(({ statements }: Home, source: IndexedFile): number => {
  const index = statements.findIndex((statement) => !isQuiet(source, statement));
  return index < 0 ? statements.length : index;
});

/** No code runs between the moment the variable gets its value and the end of its statement. */
function endsQuietly(source: IndexedFile, { defs: [definition] }: Variable): boolean {
  const declarator = definition!.node;
  if (declarator.type !== T.VariableDeclarator) return true;
  const { declarations } = declarator.parent;
  const rest = declarations.slice(
    (declarations as Node[]).indexOf(declarator) + (declarator.id === definition!.name ? 1 : 0),
  );
  return rest.every((later) => isQuiet(source, later));
}

export function isQuiet(source: IndexedFile, node: Node): boolean {
  switch (node.type) {
    case T.ExportNamedDeclaration:
      return !node.declaration || isQuiet(source, node.declaration);
    case T.ExportDefaultDeclaration:
      return isFunction(node.declaration);
    case T.ExpressionStatement:
      return Boolean(node.directive) || requiredModule(source, node.expression) !== undefined;
    case T.VariableDeclaration:
      return node.declarations.every((declarator) => isQuiet(source, declarator));
    case T.VariableDeclarator:
      if (!node.init) return true;
      if (requiredModule(source, node.init) !== undefined) return !/[=[]/.test(source.text.slice(...node.id.range));
      return node.id.type === T.Identifier && (isFunction(node.init) || onlyBuilds(source, node.init));
    case T.TSEnumDeclaration:
      return node.body.members.every(({ initializer }) => !initializer || onlyBuilds(source, initializer));
    default:
      return /^(Import|ExportAll|Function|TSInterface|TSTypeAlias|TSImportEquals)Declaration$|^(TSDeclareFunction|EmptyStatement)$/.test(
        node.type,
      );
  }
}

function onlyBuilds(source: IndexedFile, node: Node): boolean {
  return readValue(source, node)?.doubts.length === 0;
}
