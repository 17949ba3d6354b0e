// What the loader needs to know of one file, from its syntax alone.
import { statSync } from 'node:fs';
import ts from 'typescript';

export const COMMONJS_NAMES = ['require', 'module', 'exports', '__dirname', '__filename'];

/** An `import` declaration or an `export … from`, other than one that is marked `type`. */
export interface Import {
  specifier: string;
  /** The name in the other file, or `*`, for each name in this one. */
  bindings: Map<string, string>;
  /** The names from the other file that this one re-exports. */
  passedOn: string[];
  /** `export * from` */
  passesAllOn: boolean;
  /** TypeScript drops an import whose names are used only as types. */
  isKept: boolean;
}

export interface Outline {
  imports: Import[];
  /** The specifier of each `import()`, or `undefined` where it is computed. */
  dynamicImports: (string | undefined)[];
  /** The values that it exports by name. */
  exported: Set<string>;
  /** Those that it exports with `let` or `var`. */
  reassignable: string[];
  /** Names that are read as values, other than right after `typeof`. Scopes are not told apart. */
  used: Set<string>;
  /** Names right after `typeof`. */
  tested: Set<string>;
  /** Names that the top level declares. */
  declared: Set<string>;
  /** Each `a.b` and `a.b.c`, as a text. */
  members: Set<string>;
  hasModuleSyntax: boolean;
  hasImportMeta: boolean;
  hasTopLevelAwait: boolean;
  hasTopLevelThis: boolean;
  hasDecorators: boolean;
  /** It has syntax for which Node's type stripping is not enough, such as an enum. */
  needsTransform: boolean;
  /** It has `export =`, `module.exports` or `exports.name`. */
  hasCommonJsExports: boolean;
}

const outlines = new Map<string, { version: string; outline: Outline }>();

export function outlineOf(file: string): Outline {
  // A program may write a file, and load it again.
  const { mtimeMs, size } = statSync(file);
  const version = `${mtimeMs} ${size}`;
  let known = outlines.get(file);
  if (known?.version !== version) outlines.set(file, (known = { version, outline: readOutline(file) }));
  return known.outline;
}

function readOutline(file: string): Outline {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const source = ts.createSourceFile(file, ts.sys.readFile(file) ?? '', options);
  const outline: Outline = {
    imports: [],
    dynamicImports: [],
    exported: new Set(),
    reassignable: [],
    used: new Set(),
    tested: new Set(),
    declared: new Set(),
    members: new Set(),
    hasModuleSyntax: source.statements.some(isModuleSyntax),
    hasImportMeta: false,
    hasTopLevelAwait: false,
    hasTopLevelThis: false,
    hasDecorators: false,
    needsTransform: file.endsWith('x'),
    hasCommonJsExports: false,
  };
  const exportedLocals = new Set<string>();
  for (const statement of source.statements) noteStatement(statement, outline, exportedLocals);
  noteExpressions(source, outline);
  for (const entry of outline.imports) {
    for (const [local, name] of entry.bindings) if (exportedLocals.has(local)) entry.passedOn.push(name);
    const isRead = [...entry.bindings.keys()].some((local) => outline.used.has(local) || outline.tested.has(local));
    entry.isKept ||= isRead || entry.passedOn.length > 0;
  }
  const isFree = (name: string): boolean => !outline.declared.has(name) && !outline.tested.has(name);
  outline.hasCommonJsExports ||= [...outline.members].some(
    (member) =>
      (member === 'module.exports' && isFree('module')) || (member.startsWith('exports.') && isFree('exports')),
  );
  return outline;
}

function noteStatement(statement: ts.Statement, outline: Outline, exportedLocals: Set<string>): void {
  if (ts.isImportDeclaration(statement)) return noteImport(statement, outline);
  if (ts.isExportDeclaration(statement)) return noteExport(statement, outline, exportedLocals);
  if (ts.isExportAssignment(statement)) {
    if (statement.isExportEquals) outline.hasCommonJsExports = outline.needsTransform = true;
    else outline.exported.add('default');
  }
  if (isErased(statement)) return;
  const isVariable = ts.isVariableStatement(statement);
  const names = (isVariable ? statement.declarationList.declarations : [statement]).flatMap(boundNames);
  for (const name of names) outline.declared.add(name);
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
  for (const name of hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? ['default'] : names)
    outline.exported.add(name);
  if (isVariable && !(statement.declarationList.flags & ts.NodeFlags.Const)) outline.reassignable.push(...names);
}

function noteImport({ importClause: clause, moduleSpecifier }: ts.ImportDeclaration, outline: Outline): void {
  if (clause?.isTypeOnly || !ts.isStringLiteral(moduleSpecifier)) return;
  const bindings = new Map<string, string>();
  if (clause?.name) bindings.set(clause.name.text, 'default');
  const named = clause?.namedBindings;
  if (named && ts.isNamespaceImport(named)) bindings.set(named.name.text, '*');
  else
    for (const { name, propertyName = name, isTypeOnly } of named?.elements ?? [])
      if (!isTypeOnly) bindings.set(name.text, propertyName.text);
  for (const local of bindings.keys()) outline.declared.add(local);
  outline.imports.push({
    specifier: moduleSpecifier.text,
    bindings,
    passedOn: [],
    passesAllOn: false,
    isKept: !clause,
  });
}

function noteExport(declaration: ts.ExportDeclaration, outline: Outline, exportedLocals: Set<string>): void {
  const { exportClause: clause, moduleSpecifier, isTypeOnly } = declaration;
  if (isTypeOnly) return;
  const elements = clause && ts.isNamedExports(clause) ? clause.elements.filter((each) => !each.isTypeOnly) : [];
  const taken = elements.map(({ name, propertyName = name }) => propertyName.text);
  for (const { name } of elements) outline.exported.add(name.text);
  if (clause && ts.isNamespaceExport(clause)) {
    outline.exported.add(clause.name.text);
    taken.push('*');
  }
  if (!moduleSpecifier) for (const name of taken) exportedLocals.add(name);
  else if (ts.isStringLiteral(moduleSpecifier))
    outline.imports.push({
      specifier: moduleSpecifier.text,
      bindings: new Map(),
      passedOn: taken,
      passesAllOn: !clause,
      isKept: !clause,
    });
}

/** Uses a work list, as generated code can be nested deeply enough to overflow the stack. */
function noteExpressions(source: ts.SourceFile, outline: Outline): void {
  const waiting: [ts.Node, boolean, boolean][] = [[source, false, false]];
  for (let next; (next = waiting.pop());) {
    const [node, inFunction, bindsThis] = next;
    if (isErased(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) continue;
    if (ts.isTypeOfExpression(node) && ts.isIdentifier(node.expression)) {
      outline.tested.add(node.expression.text);
      continue;
    }
    noteNode(node, outline);
    if (!inFunction && awaits(node)) outline.hasTopLevelAwait = true;
    if (!bindsThis && node.kind === ts.SyntaxKind.ThisKeyword) outline.hasTopLevelThis = true;
    const isFunction = ts.isFunctionLike(node);
    const hasOwnThis = ts.isClassLike(node) || (isFunction && !ts.isArrowFunction(node));
    const { name, propertyName } = node as { name?: ts.Node; propertyName?: ts.Node };
    const isLabel = (child: ts.Node): boolean =>
      ts.isIdentifier(child) && (child === name || child === propertyName) && !ts.isShorthandPropertyAssignment(node);
    ts.forEachChild(node, (child) => {
      if (!isLabel(child)) waiting.push([child, inFunction || isFunction, bindsThis || hasOwnThis]);
    });
  }
}

function noteNode(node: ts.Node, outline: Outline): void {
  if (ts.isIdentifier(node)) outline.used.add(node.text);
  else if (ts.isMetaProperty(node)) outline.hasImportMeta ||= node.keywordToken === ts.SyntaxKind.ImportKeyword;
  else if (ts.isDecorator(node)) outline.hasDecorators = outline.needsTransform = true;
  else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    const [specifier] = node.arguments;
    outline.dynamicImports.push(specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined);
  } else if (ts.isImportEqualsDeclaration(node)) {
    outline.needsTransform = true;
    if (ts.isExternalModuleReference(node.moduleReference)) outline.used.add('require');
  } else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node) || ts.isTypeAssertionExpression(node))
    outline.needsTransform = true;
  else if (ts.isParameter(node) && node.modifiers) outline.needsTransform = true;
  else {
    const member = memberText(node, 2);
    if (member?.includes('.')) outline.members.add(member);
  }
}

function memberText(node: ts.Node, depth: number): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  if (depth === 0 || !(ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))) return undefined;
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const isNamed = ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(key);
  const object = isNamed ? memberText(node.expression, depth - 1) : undefined;
  return object && `${object}.${(key as ts.Identifier | ts.StringLiteralLike).text}`;
}

function awaits(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.BlockScoped) === +ts.NodeFlags.AwaitUsing;
  return ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier !== undefined);
}

function isErased(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  if (ts.isImportEqualsDeclaration(node)) return node.isTypeOnly;
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    hasModifier(node, ts.SyntaxKind.DeclareKeyword)
  );
}

function boundNames(node: ts.Node): string[] {
  const { name } = node as { name?: ts.Node };
  if (!name) return [];
  if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return [...name.elements].flatMap(boundNames);
  return ts.isIdentifier(name) ? [name.text] : [];
}

function isModuleSyntax(statement: ts.Statement): boolean {
  if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
  const isExported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  return isExported || ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
}

function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}
