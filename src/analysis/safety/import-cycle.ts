// In a cycle of imports, another module can call an exported function declaration before any statement here has run.
// A `const` would not exist yet, so code that such a function reaches gets a `var` that is filled on first use.
import { isBuiltin } from 'node:module';
import { addTo } from '../collections';
import { oncePerFile } from '../memo';
import { type Place, type Source, topStatement } from '../source';
import { type Call, calleeName, type Node, T } from '../syntax';

export const earlyCallCheck = oncePerFile((source: Source): ((node: Node) => boolean) => {
  if (!source.program.body.some(mayImportBack) && !source.calls.some(mayRequireBack)) return () => false;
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
  return (node) => early.has(topStatement(source, node));
});

/** A bare name may be a path alias or a workspace package, so only Node's own modules are known not to. */
function mayImportBack(statement: Node): boolean {
  switch (statement.type) {
    case T.ImportDeclaration:
      return statement.importKind !== 'type' && !isBuiltin(statement.source.value);
    case T.ExportAllDeclaration:
    case T.ExportNamedDeclaration:
      return statement.exportKind !== 'type' && statement.source !== null && !isBuiltin(statement.source.value);
    default:
      return statement.type === T.TSImportEqualsDeclaration;
  }
}

/** Compiled to CommonJS, a module exports its function declarations before its first `require`. */
function mayRequireBack({ node, owner }: Place<Call>): boolean {
  const [name] = node.arguments;
  const isOwn = name?.type === T.Literal && isBuiltin(String(name.value));
  return owner.type === T.Program && calleeName(node) === 'require' && !isOwn;
}
