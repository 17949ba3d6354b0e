// [...Object.keys(row)].sort()   becomes   Object.keys(row).sort()
// Any other spread may be there to protect the original, so it gets advice.
import { between, quoted } from '../rewrite/code';
import type { IndexedFile } from '../source/indexed-file';
import { type Node, T, type TSESTree } from '../syntax/nodes';
import { isNewArray } from '../values/arrays';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'hot-spread',
  summary: 'A spread copies many elements or properties.',
  help: {
    cost: 'Each evaluation copies every element or property.',
    remedy: 'Pass the original on, or change it in place where nothing else holds it.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (node.type !== T.ArrayExpression && node.type !== T.ObjectExpression) return undefined;
    const parts: (Node | null)[] = node.type === T.ArrayExpression ? node.elements : node.properties;
    const spreads = parts.filter((part) => part?.type === T.SpreadElement);
    const cost = spreads.length > 0 ? costs.byCause(node, 'array-spread', 'object-spread') : undefined;
    if (!costs.matters(cost)) return undefined;
    const { argument } = spreads[0]!;
    const report = {
      severity: 'info',
      cost,
      covers: spreads.filter((spread) => spread.argument.type !== T.CallExpression),
    } as const;
    if (node.type === T.ObjectExpression) return { ...report, message: objectAdvice(source, node, spreads) };
    const copied = quoted(source, argument);
    if (parts.length > 1) {
      const remedy =
        parts[0] === spreads[0]
          ? `If that is an array which nothing else holds, write \`${copied}.push(…)\`.`
          : 'If it is only read, pass the parts on their own.';
      return { ...report, message: `This spread copies every element of \`${copied}\`. ${remedy}` };
    }
    if (argument.type !== T.CallExpression || !isNewArray(source, argument) || node.parent.type === T.TSAsExpression)
      return {
        ...report,
        message: `This spread copies every element of \`${copied}\`. If the copy is only read or iterated over, use \`${copied}\` itself.`,
      };
    const edits = [between(node.range[0], argument.range[0], ''), between(argument.range[1], node.range[1], '')];
    return {
      ...report,
      message: `\`${copied}\` is already a new array, and this spread copies it.`,
      rewrite: () => ({ title: 'Remove the spread', edits }),
    };
  },
};

function objectAdvice(source: IndexedFile, node: TSESTree.ObjectExpression, spreads: TSESTree.SpreadElement[]): string {
  const chosen = spreads
    .map(({ argument }) => argument)
    .find(
      (part) => part.type === T.ConditionalExpression || (part.type === T.LogicalExpression && part.operator === '&&'),
    );
  if (chosen) {
    const test = quoted(source, 'test' in chosen ? chosen.test : (chosen as TSESTree.LogicalExpression).left);
    return `This spread makes an object only to copy it. Add its properties afterwards, in \`if (${test}) …\`.`;
  }
  const copied = quoted(source, spreads[0]!.argument);
  const last = node.properties.at(-1)!;
  const isUpdate = node.properties.length === 2 && !quoted(source, last).endsWith(copied);
  const store =
    isUpdate &&
    last.type === T.Property &&
    last.key.type === T.Identifier &&
    !last.computed &&
    `\`${copied}.${last.key.name} = ${quoted(source, last.value)}\``;
  const remedy = store ? `If nothing else holds it, write ${store}; otherwise list` : 'Read from the original, or list';
  return `This spread copies every property of \`${copied}\`. ${remedy} the properties that are needed.`;
}
