// for (const row of rows) print('-'.repeat(80));   becomes   print(DASHES_TEXT);
import { globalPath } from '../source/indexed-file';
import { calleeName, T } from '../syntax/nodes';
import { isString } from '../types/constant';
import { constantReport, type Rule } from './rule';

export const rule: Rule = {
  name: 'constant-string',
  summary: 'The same work on constant strings is done repeatedly.',
  help: {
    cost: 'A call such as `repeat`, `split` or `JSON.parse` builds the same result each time.',
    remedy: 'Keep the result in a `const` outside the hot code.',
  },
  check(context) {
    const { source, node, constant, reading } = context;
    if (!constant) return undefined;
    if (node.type === T.CallExpression && calleeName(node) === 'split')
      return constantReport(context, 'list', 'warning');
    if (node.type === T.CallExpression && globalPath(source, node.callee) === 'JSON.parse')
      return constantReport(context, 'JSON value', 'warning');
    if (!isString(constant)) return undefined;
    // Lines that are joined or trimmed are a way to lay out a message, which reads best where it is used.
    const isLaidOut = node.loc.start.line < node.loc.end.line;
    if (reading!.works) return constantReport(context, 'string', isLaidOut ? 'info' : 'warning');
    // V8 folds a template of known parts once it has optimized the function. `${ONE}` alone makes no new string.
    const joins = node.type === T.TemplateLiteral && (node.quasis.length > 2 || node.quasis.some((q) => q.value.raw));
    return joins ? constantReport(context, 'string', 'hint') : undefined;
  },
};
