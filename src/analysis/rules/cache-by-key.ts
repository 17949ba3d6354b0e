// function matches(text, pattern) { return new RegExp(pattern).test(text); }
// Whether a cache pays, and how large it may grow, depends on how many keys there are. So there is no fix.
import { callsOf } from '../bindings';
import type { Container } from '../constant';
import { checkUses } from '../safety/uses';
import type { Source } from '../source';
import { isFunction, type Node, ownerOf, T } from '../syntax';
import { constructedClass, isCostly } from '../values/constructions';
import { productOf } from '../values/factories';
import { isConstant, readValue } from '../values/read';
import type { Rule } from './rule';

export const cacheByKey: Rule = {
  name: 'cache-by-key',
  check({ source, node, when, constant, reading }) {
    if (constant || (node.type !== T.NewExpression && node.type !== T.CallExpression)) return undefined;
    const name = constructedClass(source, node) ?? '';
    if ((name !== 'RegExp' && !isCostly(name)) || node.arguments.every(({ type }) => type === T.Literal))
      return undefined;
    const value: Container =
      name === 'RegExp' ? { kind: 'regex', pattern: '', flags: '' } : { kind: 'instance', name: '', options: [] };
    // One that is stored or returned is being cached, or is what the function is for.
    if (checkUses(source, node, value).refusal || reading?.inputs.size === 0 || servesConstantCalls(source, node))
      return undefined;
    return {
      message: `This ${name} is built from variables ${when}. Build it once where they are set, or cache it by key.`,
      severity: name.startsWith('Intl') ? 'warning' : 'info',
    };
  },
};

/** The calls of such a factory are reported, and have a fix. */
function servesConstantCalls(source: Source, node: Node): boolean {
  const owner = ownerOf(node);
  const calls = isFunction(owner) && productOf(owner) === node ? callsOf(source, owner) : undefined;
  return (
    calls?.map((call) => readValue(source, call)).every((reading) => reading && isConstant(source, reading)) ?? false
  );
}
