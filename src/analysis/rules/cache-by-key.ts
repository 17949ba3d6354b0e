// function matches(text, pattern) { return new RegExp(pattern).test(text); }
// Whether a cache pays, and how large it may grow, depends on how many keys there are. So there is no fix.
import { callsOf } from '../source/bindings';
import type { IndexedFile } from '../source/indexed-file';
import { isFunction, type Node, ownerOf, T } from '../syntax/nodes';
import { constructedClass, isCostlyClass } from '../types/classes';
import type { Container } from '../types/constant';
import { productOf } from '../values/factories';
import { checkUses, isConstant, readValue } from '../values/read';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'cache-by-key',
  summary: 'A regex or formatter is built from variables repeatedly.',
  help: {
    cost: 'It is dropped after one use, though the same arguments may come again.',
    remedy: 'If there are few different arguments, keep one object for each in a `Map`.',
  },
  check({ source, node, when, constant, reading }) {
    if (constant || (node.type !== T.NewExpression && node.type !== T.CallExpression)) return undefined;
    const name = constructedClass(source, node) ?? '';
    if ((name !== 'RegExp' && !isCostlyClass(name)) || node.arguments.every(({ type }) => type === T.Literal))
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
function servesConstantCalls(source: IndexedFile, node: Node): boolean {
  const owner = ownerOf(node);
  const calls = isFunction(owner) && productOf(owner) === node ? callsOf(source, owner) : undefined;
  return (
    calls?.map((call) => readValue(source, call)).every((reading) => reading && isConstant(source, reading)) ?? false
  );
}
