// The sites of a profile in which every expression of a text is heavy. Real profiles are in test/cli/rewrites.test.ts.
import { capturesNothing } from '../../src/analysis/escape/captures';
import { globalPath } from '../../src/analysis/source/indexed-file';
import { indexSource } from '../../src/analysis/source/indexer';
import { calleeName, isFunction } from '../../src/analysis/syntax/nodes';
import { parse } from '../../src/analysis/syntax/parse';

export function heavySites(text: string, fileName: string) {
  const source = indexSource({ text, fileName }, parse(text, fileName));
  const figures = { count: 10_000, bytes: 1e6, optimizedAway: false };
  return [...source.candidates, ...source.measurables].flatMap(({ node }) => {
    const at = ({ loc }) => ({ line: loc.start.line, column: loc.start.column + 1 });
    // What a branch builds is not built each time.
    const count = isInBranch(node) ? 10 : figures.count;
    const site = (cause?) => ({ ...figures, ...at(node), count, cause });
    if (isFunction(node))
      return site(capturesNothing(source, node, node.id ?? node.parent.id) ? 'function' : 'closure');
    if (node.type === 'AssignmentExpression') return site('append');
    const spreads = (node.elements ?? node.properties)?.some((part) => part?.type === 'SpreadElement');
    if (spreads) return site(node.elements ? 'array-spread' : 'object-spread');
    if (node.type !== 'CallExpression') return site();
    const call = { ...figures, ...at(node), column: 1, count: 0, callee: calleeName(node) };
    const { property } = node.callee;
    if (!property) return call;
    if (/^Object\./.test(globalPath(source, node.callee) ?? '')) return site(globalPath(source, node.callee));
    const name = at(property);
    const place = name.line === node.loc.start.line ? { nameColumn: name.column } : name;
    return [{ ...site(`.${property.name}`), ...place }, call];
  });
}

function isInBranch(node) {
  if (!node.parent || isFunction(node.parent)) return false;
  const isBelowExit = node.parent.body?.some?.((one) => one.type === 'IfStatement' && one.range[1] <= node.range[0]);
  return isBelowExit || (node.parent.type === 'IfStatement' && node.parent.test !== node) || isInBranch(node.parent);
}
