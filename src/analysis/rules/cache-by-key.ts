// function matches(text, pattern) { return new RegExp(pattern).test(text); }
// Whether a cache pays, and how large it may grow, depends on how many keys there are. So there is no fix.
import type { Container } from '../constant';
import { checkUses } from '../safety/uses';
import { T } from '../syntax';
import { constructedClass, isCostly } from '../values/constructions';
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
    if (checkUses(source, node, value).refusal || reading?.inputs.size === 0) return undefined;
    return {
      message: `This ${name} is built from variables ${when}. Build it once where they are set, or cache it by key.`,
      severity: name.startsWith('Intl') ? 'warning' : 'info',
    };
  },
};
