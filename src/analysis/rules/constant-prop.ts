// <li style={{ color: 'red' }}>   becomes   <li style={COLOR_STYLE}>
// A component may change a prop or run an effect when it is new, so only a DOM element's style gets the fix.
import { escapes } from '../escape/refusal';
import { dedented } from '../hoist/declaration';
import { phrase, telling, wordsOf } from '../hoist/names/words';
import { noName } from '../hoist/refusals';
import { quoted, replacing } from '../rewrite/code';
import { attributeOf, hostAttribute } from '../rewrite/jsx';
import { textOf } from '../source/indexed-file';
import { functionName, isFunction, type Node, ownerOf, T } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { isContainer } from '../types/constant';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'constant-prop',
  summary: 'A constant JSX prop is built on each render.',
  help: {
    cost: 'Each render makes a new object, which also counts as a changed prop.',
    remedy: 'Build it once, in a `const` outside the component.',
  },
  goesByBytes: true,
  check({ source, node, constant, reading, costs }) {
    const attribute = attributeOf(node);
    const cost = attribute !== undefined && constant && isContainer(constant) ? costs.of(node) : undefined;
    if (!costs.matters(cost)) return undefined;
    return {
      message: `This \`${attribute}\` is the same on each render, and is built each time. Keep \`${quoted(source, node)}\` in a constant.`,
      severity: 'info',
      cost,
      covers: [node],
      rewrite(tools) {
        if (hostAttribute(node) !== 'style' || constant?.kind !== 'object' || node.type !== T.ObjectExpression)
          return escapes(node, 'passed to a component, which may change it or notice that it is new');
        const room = tools.roomFor(node, reading);
        if ('reason' in room) return room;
        if (!room.takesConstant || reading!.folds)
          return { kind: 'scope', reason: 'a constant may not be initialized before this code runs', at: node };
        const [component, keys] = [telling(componentAround(node)), constant.keys.map(wordsOf)];
        const wishes = [
          component,
          phrase(component, keys[0]),
          keys.slice(0, 2).join(' '),
          phrase(component, keys.slice(0, 3).join(' ')),
        ];
        const name = room.name(
          textOf(source, node),
          'constant',
          wishes.map((words) => phrase(words, 'style')),
        );
        if (!name) return noName(node);
        // Without it, `'absolute'` would become a string, which no style's type takes.
        const value = dedented(source, node, room.margin);
        const typed = source.isTypeScript
          ? `${value} as const`
          : isChecked(source)
            ? `/** @type {const} */ (${value})`
            : value;
        return {
          title: `Hoist to module constant ${name}`,
          edits: [replacing(node, name)],
          ...room.declare(name, room.code`const ${name} = ${typed};`),
        };
      },
    };
  },
};

function componentAround(node: Node): string | undefined {
  const owner = ownerOf(node);
  return isFunction(owner) ? (functionName(owner) ?? componentAround(owner)) : undefined;
}
