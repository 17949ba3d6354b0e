// const pattern = 'a+';  …  new RegExp(pattern)
// A local constant that serves one value and nothing else can move to the module inside that value.
import type { Variable } from '@typescript-eslint/scope-manager';
import { initializerOf, isFixed, isTopLevel } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { lineRemoval } from '../source/statements';
import { type Node, T, type TSESTree } from '../syntax/nodes';
import type { Fold, Reading } from './reader';

/** The reading with no local inputs, where each of them can be folded into it. */
export function withLocalsFolded(source: IndexedFile, reading: Reading): Reading | undefined {
  const inputs = new Map<Variable, Node>();
  const folds: Fold[] = [];
  for (const [input, mention] of reading.inputs) {
    if (isTopLevel(source, input)) {
      inputs.set(input, mention);
      continue;
    }
    const init = initializerOf(source, input);
    const origin = init && variableOf(source, init);
    const isString =
      init?.type === T.Literal && typeof init.value === 'string' && mention.parent?.type !== T.TemplateLiteral;
    if (!init || !(isString || (origin && isTopLevel(source, origin) && isFixed(source, origin)))) return undefined;
    const { id, parent } = init.parent as TSESTree.VariableDeclarator;
    const isShorthand = mention.parent?.type === T.Property && mention.parent.shorthand;
    if (input.references.length > 2 || id.typeAnnotation || isShorthand || init.range[1] > mention.range[0])
      return undefined;
    const removal = lineRemoval(source, parent);
    if (!removal) return undefined;
    if (origin) inputs.set(origin, init);
    folds.push({
      substitution: { start: mention.range[0], end: mention.range[1], text: textOf(source, init) },
      removal,
    });
  }
  return folds.length > 0 ? { ...reading, inputs, folds } : undefined;
}
