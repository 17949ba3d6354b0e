// A value's home is the list of statements around it that runs once, and where a constant can be declared. In a module
// that is the top level. A script's top level is the global scope, so its wrapper (an IIFE, say) is used instead.
import { firstIndex } from '../collections';
import { type Call, calleeName, contains, isFunction, type Node, receiverOf, T, unwrap } from '../syntax/nodes';
import type { IndexedFile } from './indexed-file';
import { memoized } from './memo';

export interface Home {
  /** `frontmatter` runs for each request, apart from the statements that it exports. */
  kind: 'module' | 'global' | 'wrapper' | 'frontmatter';
  /** The parent of `statements`. For an arrow function with no braces it is the function's expression. */
  block: Node;
  statements: Node[];
}

/** These call their function once: a module loader, and jQuery when the page is ready. */
const CALLS_ONCE = /^(define|require|requirejs|\$|jQuery|ready)$/;
const MODULE_STATEMENT = /^(Import|Export|TSImportEquals|TSExportAssignment)/;
const OF_NODE = new Set(['require', 'exports', 'module', 'process']);
const TESTS_FOR_LOADER = /\btypeof[\s(]+(module|exports|define|require)\b/;

/** The outermost functions and blocks that exist only to create a scope, in source order. */
export function wrappersOf({ program, calls }: IndexedFile): Node[] {
  const found: Node[] = program.body.filter(({ type }) => type === T.BlockStatement || type === T.TSModuleDeclaration);
  for (const { node, owner, inLoop } of calls) if (owner === program && !inLoop) found.push(...calledOnce(node));
  found.sort((a, b) => a.range[0] - b.range[0]);
  let last: Node | undefined;
  return found.filter((wrapper) => !(last && contains(last, wrapper)) && (last = wrapper));
}

function calledOnce(call: Call): Node[] {
  const name = calleeName(call) ?? '';
  const callee = (/^(call|apply)$/.test(name) && receiverOf(call)) || unwrap(call.callee);
  const given = call.arguments.map(unwrap);
  const [event] = given;
  const waitsForPage =
    name === 'addEventListener' && event?.type === T.Literal && /^(DOMContentLoaded|load)$/.test(String(event.value));
  // What is passed to a function that is called on the spot is a UMD factory.
  return isFunction(callee) || waitsForPage || CALLS_ONCE.test(name) ? [callee, ...given].filter(isFunction) : [];
}

/** Nothing shows the file to be a module, so it may be loaded into a global scope that other scripts share. */
export function mayBeScript(source: IndexedFile): boolean {
  const { text, fileName, program, isTypeScript } = source;
  if (/\.m[jt]s$/i.test(fileName) || program.body.some(({ type }) => MODULE_STATEMENT.test(type))) return false;
  const hasFallback = TESTS_FOR_LOADER.test(text);
  if (/\.c[jt]s$/i.test(fileName) && !hasFallback) return false;
  // TypeScript puts a file with no `import` or `export` in the global scope, whatever runs it.
  if (isTypeScript) return true;
  if (text.startsWith('#!')) return false;
  for (const [node, { resolved }] of source.references) {
    if (node.type !== T.Identifier || !OF_NODE.has(node.name) || resolved?.defs.length) continue;
    if (!wrapperAround(source, node) && (!hasFallback || alwaysRuns(node))) return false;
  }
  return true;
}

function alwaysRuns(node: Node): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (/^(If|Try|Switch)Statement$|^(Conditional|Logical|Unary)Expression$|Function/.test(around.type)) return false;
  }
  return true;
}

function wrapperAround({ wrappers }: IndexedFile, node: Node): Node | undefined {
  const wrapper = wrappers[firstIndex(wrappers, ({ range }) => range[1] > node.range[0])];
  return wrapper && contains(wrapper, node) ? wrapper : undefined;
}

/** The file's own top level, or a function that is called once as the file loads. */
export function runsOnce(source: IndexedFile, owner: Node): boolean {
  return owner === source.program || wrapperAround(source, owner) === owner;
}

export function homeOf(source: IndexedFile, node: Node): Home {
  return homeIn((source.isScript && wrapperAround(source, node)) || source.program, source);
}

const homeIn = memoized((block: Node, source: IndexedFile): Home =>
  block === source.program ? topLevel(source) : inside(block),
);

function topLevel({ program, isScript, component, instanceBlock }: IndexedFile): Home {
  if (component?.hasFrontmatter) return { ...inside(instanceBlock!), kind: 'frontmatter' };
  // A component's last statement is not in its file: it was added to make a module of it.
  const statements = component ? program.body.slice(0, -1).filter((node) => node !== instanceBlock) : program.body;
  return { kind: isScript ? 'global' : 'module', block: program, statements };
}

function inside(wrapper: Node): Home {
  const block = isFunction(wrapper) || wrapper.type === T.TSModuleDeclaration ? (wrapper.body ?? wrapper) : wrapper;
  const hasStatements = block.type === T.BlockStatement || block.type === T.TSModuleBlock;
  return { kind: 'wrapper', block, statements: hasStatements ? block.body : [] };
}

/** The index of the home's statement that holds a node. */
export function statementIndex({ statements }: Pick<Home, 'statements'>, node: Node): number {
  return firstIndex(statements, ({ range }) => range[1] > node.range[0]);
}

/** The statement of the file itself that holds a node. */
export function topStatement({ program }: IndexedFile, node: Node): Node {
  return program.body[statementIndex({ statements: program.body }, node)] ?? program;
}
