// app.post('/users', (req, res) => z.object({ name: z.string() }).parse(req.body))
// becomes   app.post('/users', (req, res) => BODY_SCHEMA.parse(req.body))
import { isInHandler } from '../heat/hot-code';
import { quoted } from '../rewrite/code';
import type { IndexedFile } from '../source/indexed-file';
import { calleeName, isFunction, type Node, T, withWrappers } from '../syntax/nodes';
import { VALIDATOR } from '../types/constant';
import { builtBy, isCheck } from '../types/schema-libraries';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'constant-schema',
  summary: 'A schema or validator is built repeatedly.',
  help: {
    cost: 'Building a schema makes many objects, often more than checking a value with it.',
    remedy: 'Build it once, in a `const` outside the hot code. Then only check data with it there.',
  },
  inHandlers: true,
  check({ source, node, when, constant, costs }) {
    const noun = builtBy(source, node);
    if (!noun || isPartOfAnother(source, node) || !(when || isInHandler(node))) return undefined;
    if (noun !== VALIDATOR && !checksData(source, node)) return undefined;
    const own = costs.of(node);
    if (when === 'on each call' && isInTest(node) && !own) return undefined;
    const bytes = (own?.bytes ?? 0) + costs.inCallees(node);
    const report = {
      message: `This ${noun} is built again ${when || 'for each request'}.`,
      severity: 'warning',
      cost: bytes > 0 ? { count: own?.count ?? 0, bytes, optimizedAway: false } : undefined,
      covers: [node],
    } as const;
    if (constant) return { ...report, moveTo: 'module' };
    return {
      ...report,
      message: `${report.message} Build \`${quoted(source, node)}\` once, at the top of the file, or cache it by what it is built from.`,
      refusal: { kind: 'scope', reason: 'it is not known to be the same each time', at: node },
    };
  },
};

function isPartOfAnother(source: IndexedFile, node: Node): boolean {
  for (
    let around = node.parent;
    around && !isFunction(around) && !around.type.endsWith('Statement');
    around = around.parent
  )
    if (builtBy(source, around)) return true;
  return false;
}

/** A test's function runs once, and may be there to see that building a schema fails. */
function isInTest({ parent }: Node): boolean {
  return (
    Boolean(parent) &&
    ((parent!.type === T.CallExpression && /^(it|test)$/.test(calleeName(parent) ?? '')) || isInTest(parent!))
  );
}

/** The schema is used here, rather than returned from a factory. */
function checksData(source: IndexedFile, node: Node): boolean {
  const user = withWrappers(node).parent!;
  if (user.type === T.VariableDeclarator)
    return source.scopes
      .getDeclaredVariables(user)
      .some(({ references }) => references.some(({ init, identifier }) => !init && checksData(source, identifier)));
  if (user.type === T.CallExpression) return isCheck(source, user, false);
  return (
    user.type === T.MemberExpression && user.parent.type === T.CallExpression && isCheck(source, user.parent, true)
  );
}
