// In a cycle of imports, another module can call an exported function declaration before any statement here has run.
// A `const` would not exist yet, so code that such a function reaches gets a `var` that is filled on first use.
import { isBuiltin } from 'node:module';
import { addTo } from '../collections';
import { topStatement } from '../source/homes';
import type { IndexedFile, IndexedNode } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import { type Call, calleeName, type Node, T } from '../syntax/nodes';

export function runsEarly(source: IndexedFile, node: Node): boolean {
  return reachedByExports(source).has(topStatement(source, node)) && mayBeInCycle(source);
}

const reachedByExports = oncePerFile((source: IndexedFile): Set<Node> => {
  const early = new Set<Node>();
  const mentions = new Map<Node, Node[]>();
  for (const statement of source.program.body) {
    const isExport = statement.type === T.ExportNamedDeclaration || statement.type === T.ExportDefaultDeclaration;
    const declaration = isExport ? statement.declaration : statement;
    if (declaration?.type !== T.FunctionDeclaration) continue;
    if (isExport) early.add(statement);
    const variable = source.scopes
      .getDeclaredVariables(declaration)
      .find(({ identifiers }) => identifiers.some((id) => id === declaration.id));
    for (const { identifier } of variable?.references ?? []) {
      if (identifier.parent.type === T.ExportSpecifier) early.add(statement);
      else addTo(mentions, topStatement(source, identifier), statement);
    }
  }
  for (const statement of early) for (const reached of mentions.get(statement) ?? []) early.add(reached);
  return early;
});

/** With no project to ask, only Node's own modules are known not to lead back: a bare name may be a path alias. */
const mayBeInCycle = oncePerFile(({ program, calls, project }: IndexedFile): boolean => {
  const names = [...program.body.flatMap(imported), ...calls.flatMap(required)];
  return names.some((name) => name === undefined || (!isBuiltin(name) && (project?.leadsBack(name) ?? true)));
});

function imported(statement: Node): string[] {
  switch (statement.type) {
    case T.ImportDeclaration:
      return statement.importKind === 'type' ? [] : [statement.source.value];
    case T.ExportAllDeclaration:
    case T.ExportNamedDeclaration:
      return statement.exportKind === 'type' || !statement.source ? [] : [statement.source.value];
    case T.TSImportEqualsDeclaration: {
      const { moduleReference: module } = statement;
      return module.type === T.TSExternalModuleReference ? [module.expression.value] : [];
    }
    default:
      return [];
  }
}

/** Compiled to CommonJS, a module exports its function declarations before its first `require`. */
function required({ node, owner }: IndexedNode<Call>): (string | undefined)[] {
  if (owner.type !== T.Program || calleeName(node) !== 'require') return [];
  const [name] = node.arguments;
  return [name?.type === T.Literal ? String(name.value) : undefined];
}
