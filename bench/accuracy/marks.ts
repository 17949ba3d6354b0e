// The interpreter notes its position only when it calls something. It makes literals, closures and boxed numbers
// without a call, so V8's trace shows those on the line of the call before, which may be far above:
//
//     log(i);          <- the trace says here
//     const a = {};
//
// A call that allocates nothing, put on the same line just before each of them, gives the trace the right line.
import type { AnyNode } from 'acorn';
import { eachChild, isFunction, parseScript, type NodeOf } from '../../src/profiler/syntax';

/** A global function that returns its second argument. */
export const MARK = '__mark';

const ARITHMETIC = /^([-+*/%]|\*\*|>>>)=?$/;

/** The same program on the same lines, with marks. */
export function withMarks(text: string): string {
  let marked = '';
  let copied = 0;
  const insert = (offset: number, piece: string): void => {
    marked += text.slice(copied, offset) + piece;
    copied = offset;
  };
  const visit = (node: AnyNode, parent: AnyNode): void => {
    const isDeclaration =
      node.type === 'FunctionDeclaration' && isUsedOnlyBelow(node.id?.name ?? '', node, parent, text);
    const isWrapped = isDeclaration || isMadeWithoutCall(node, parent);
    if (isDeclaration) insert(node.start, `;var ${node.id?.name} =`);
    if (isWrapped) insert(node.start, ` ${MARK}(${MARK}(), `);
    if (isArithmetic(node)) {
      visit(node.left, node);
      insert(text.indexOf(node.operator, node.left.end) + node.operator.length, ` ${MARK}(0, `);
      visit(node.right, node);
      insert(node.end, ')');
    } else if (isFieldRead(node, parent)) {
      insert(node.start, ` ${MARK}(0, `);
      visit(node.object, node);
      insert(text.lastIndexOf('.', node.property.start), ')');
    } else {
      const children: AnyNode[] = [];
      eachChild(node, (child) => children.push(child));
      for (const child of children.sort((a, b) => a.start - b.start)) visit(child, node);
    }
    if (isWrapped) insert(node.end, isDeclaration ? ');' : ')');
  };
  const program = parseScript(text);
  visit(program, program);
  return marked + text.slice(copied);
}

function isMadeWithoutCall(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'NewExpression' && parent.callee === node) return false;
  switch (node.type) {
    case 'FunctionExpression':
      return parent.type === 'Property' ? !parent.method && parent.kind === 'init' : parent.type !== 'MethodDefinition';
    case 'ObjectExpression':
    case 'ArrayExpression':
    case 'ArrowFunctionExpression':
    case 'UpdateExpression':
      return true;
    case 'UnaryExpression':
      return node.operator === '-' && !isFolded(node) && parent.type !== 'UnaryExpression';
    default:
      return node.type === 'Literal' && node.regex !== undefined;
  }
}

function isArithmetic(node: AnyNode): node is AnyNode & { left: AnyNode; right: AnyNode; operator: string } {
  const isOperation = node.type === 'BinaryExpression' || node.type === 'AssignmentExpression';
  return isOperation && ARITHMETIC.test(node.operator) && !isFolded(node);
}

/** Reading a field that holds a fraction boxes it. */
function isFieldRead(node: AnyNode, parent: AnyNode): node is NodeOf<'MemberExpression'> {
  if (node.type !== 'MemberExpression' || node.computed || node.object.type === 'Super') return false;
  const isValue = !('callee' in parent && parent.callee === node) && !('object' in parent && parent.object === node);
  // V8 sizes an instance by the `this.x =` in its constructor's text.
  const isTarget = parent.type === 'AssignmentExpression' && parent.left === node && parent.operator === '=';
  return isValue && !isTarget && parent.type !== 'ChainExpression';
}

/** V8's parser works these out, and a mark would make them allocate. */
function isFolded(node: AnyNode): boolean {
  if (node.type === 'UnaryExpression') return isFolded(node.argument);
  return node.type === 'BinaryExpression' ? isFolded(node.left) && isFolded(node.right) : node.type === 'Literal';
}

/** A declaration is made on entry to its function. It can take a mark only where it need not be hoisted. */
function isUsedOnlyBelow(name: string, declaration: AnyNode, block: AnyNode, text: string): boolean {
  if (block.type !== 'BlockStatement' || text.slice(block.start, declaration.start).includes(name)) return false;
  const before = block.body.filter(({ start }) => start < declaration.start);
  const hoisted = block.body.flatMap((node) =>
    node.start > declaration.start && isFunction(node) ? [node.id.name] : [],
  );
  return before.every(({ start, end }) => !hoisted.some((other) => text.slice(start, end).includes(other)));
}
