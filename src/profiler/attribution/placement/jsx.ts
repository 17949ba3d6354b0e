// A compiler turns a JSX element into a call with a literal of props, and maps neither to the element's text.
import type { AnyNode } from 'acorn';
import { calleeOf, lastName, parentOf, type CallNode } from '../../syntax';
import type { Origin, OriginalPosition } from './origin';

const FACTORY = /^_?(jsxs?|jsxDEV|createElement|h)\d*$/;
/** The most characters to search for the end of a tag. */
const LONGEST_TAG = 400;

/** The call that makes an element, where the node is that call, its props or their list of children. */
export function elementAround(node: AnyNode): CallNode | undefined {
  const parent = parentOf(node);
  if (node.type === 'CallExpression') {
    const name = lastName(calleeOf(node));
    return FACTORY.test(name) && node.arguments.length > 1 && (name !== 'h' || hasProps(node)) ? node : undefined;
  }
  if (node.type === 'ObjectExpression') return parent?.type === 'CallExpression' ? elementAround(parent) : undefined;
  const isChildren =
    node.type === 'ArrayExpression' && parent?.type === 'Property' && lastName(parent.key) === 'children';
  return isChildren ? elementAround(parentOf(parent)!) : undefined;
}

function hasProps({ arguments: [, props] }: CallNode): boolean {
  return props?.type === 'ObjectExpression' || (props?.type === 'Literal' && props.value === null);
}

/** The position of the opening tag in the user's file, if the node was written as JSX. */
export function tagOf(node: AnyNode, origin: Origin): [start: OriginalPosition, end: OriginalPosition] | undefined {
  const call = elementAround(node);
  for (const { start } of call ? [call.arguments[0]!, call] : []) {
    const place = origin.placeOf(start);
    if (!place) continue;
    const { text, lines } = place.file;
    const offset = lines.offsetAt(place.line - 1, place.column - 1);
    const open = [offset, offset - 1].find((at) => text[at] === '<');
    if (open === undefined) continue;
    const [from, to] = [open, endOfTag(text, open)].map((at): OriginalPosition => {
      const { line, column } = lines.positionAt(at);
      return { file: place.file, line: line + 1, column: column + 1 };
    });
    return [from!, to!];
  }
  return undefined;
}

function endOfTag(text: string, open: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(open, open + LONGEST_TAG).matchAll(/"[^"]*"|'[^']*'|[{}>]/g)) {
    if (token === '>' && depth === 0) return open + index + 1;
    depth += Number(token === '{') - Number(token === '}');
  }
  return Math.min(text.length, open + LONGEST_TAG);
}
