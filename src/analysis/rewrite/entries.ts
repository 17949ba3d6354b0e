// for (const [name, value] of Object.entries(fields)) …   becomes
// for (const name of Object.keys(fields)) { const value = fields[name]; … }
import type { Variable } from '@typescript-eslint/scope-manager';
import { firstLeak, onlyAdds } from '../escape/ownership';
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { wordsOf } from '../hoist/names/words';
import { noName } from '../hoist/refusals';
import { firstEffect, hasActingGetter, hasEffect } from '../safety/effects';
import { isFixed } from '../source/bindings';
import { indentOf, type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { siblingsOf, startsLine } from '../source/statements';
import { calleeName, contains, type Node, T, type TSESTree } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { writtenTypeOf } from '../types/written-types';
import { argumentText, between, codeAt, prepended, replacing } from './code';
import { isMethodCall } from './receivers';
import type { Rewritten, Tools } from './rewrite';

export interface Walk {
  /** The loop, or the call that takes the callback. */
  whole: Node;
  /** The loop or the callback, which declares `item`. */
  owner: Node;
  item: Node;
  body: Node;
  /** From the start of the loop or the callback to the end of `item`. */
  head: Pick<Node, 'range' | 'loc'>;
}

/** Their results hold none of the pairs. */
const WALKS = /^(forEach|map|flatMap|some|every)$/;

/** The iteration over the array that `list` makes, if that is its only use. */
export function walkOf(list: Node): Walk | undefined {
  const user = list.parent!;
  const walk = (whole: Node, owner: Node, item: Node, body: Node): Walk => {
    const head = {
      range: [owner.range[0], item.range[1]] as TSESTree.Range,
      loc: { start: owner.loc.start, end: item.loc.end },
    };
    return { whole, owner, item, body, head };
  };
  if (user.type === T.ForOfStatement && user.right === list && !user.await && user.left.type === T.VariableDeclaration)
    return walk(user, user, user.left.declarations[0].id, user.body);
  const call = user.parent;
  if (!call || !isMethodCall(call, WALKS) || call.callee.object !== list) return undefined;
  const [callback] = call.arguments;
  if (callback?.type !== T.ArrowFunctionExpression || callback.async || !/^[12]$/.test(String(callback.params.length)))
    return undefined;
  return callback.params[1]?.type === T.RestElement
    ? undefined
    : walk(call, callback, callback.params[0]!, callback.body);
}

export function overKeys(
  source: IndexedFile,
  call: TSESTree.CallExpression,
  walk: Walk,
  hasFewKeys: boolean,
  tools: Tools,
): Rewritten | Refusal {
  const { item, body, owner } = walk;
  const [key, value, ...others] = (item as TSESTree.ArrayPattern).elements;
  const { property } = call.callee as TSESTree.MemberExpression;
  const isPlain = [key, value].every((part) => !part || /^(Identifier|(Object|Array)Pattern)$/.test(part.type));
  if (
    !isPlain ||
    others.length > 0 ||
    !(key ?? value) ||
    (item as TSESTree.ArrayPattern).typeAnnotation ||
    call.typeArguments
  )
    return {
      kind: 'types',
      reason: 'the pair is destructured with a default, a rest element or a type annotation',
      at: item,
    };
  if (hasActingGetter(source)) return hasEffect(call, 'a getter in this file');
  if (!key || !value) {
    const method = key ? 'keys' : 'values';
    return {
      title: `Use Object.${method}()`,
      edits: [replacing(item, textOf(source, (key ?? value)!)), replacing(property, method)],
    };
  }
  if (!hasFewKeys)
    return { kind: 'speed', reason: 'which way is faster depends on how this large object was built', at: call };
  const [object] = call.arguments as [Node];
  const refusal = checkTypes(source, object) ?? checkBody(source, object, walk);
  if (refusal || key.type !== T.Identifier) return refusal ?? noName(key);
  const holder = holderOf(source, object, walk, tools);
  if ('reason' in holder) return holder;
  const declared = source.scopes.getDeclaredVariables(owner.type === T.ForOfStatement ? owner.left : owner);
  const inner = source.scopes.scopes.flatMap(({ block, variables }) =>
    contains(owner, block) && block !== source.program ? variables : [],
  );
  const clashes = ({ name, scope }: Variable): boolean =>
    name === holder.name || (scope.block === body && declared.some((own) => own.name === name));
  if (inner.some(clashes)) return { kind: 'scope', reason: 'the loop declares a name that the fix needs', at: body };
  const isAssigned = declared.some(({ references }) =>
    references.some((use) => use.isWrite() && !contains(item, use.identifier)),
  );
  const keyword =
    owner.type === T.ForOfStatement ? (owner.left as TSESTree.VariableDeclaration).kind : isAssigned ? 'let' : 'const';
  const read = `${keyword} ${textOf(source, value)} = ${holder.name}[${key.name}]`;
  return {
    title: 'Walk Object.keys(), and read each value',
    edits: [...holder.edits, replacing(item, key.name), replacing(property, 'keys'), ...prepended(source, body, read)],
  };
}

/** Only an index signature lets a key of type `string` read the value, and only without `noUncheckedIndexedAccess`. */
function checkTypes(source: IndexedFile, object: Node): Refusal | undefined {
  const isIndexed = /^(Record<string,|\{\s*\[\w+: string\]:[^;,]*[;,]?\s*\}$)/.test(
    writtenTypeOf(source, object) ?? '',
  );
  if (!isChecked(source) || (isIndexed && !source.project?.checksIndexes)) return undefined;
  return { kind: 'types', reason: 'a value that is read by its key may have another type', at: object };
}

/**
 * `Object.entries` reads all values first. Reading one per iteration is the same only if the body cannot change them.
 */
function checkBody(source: IndexedFile, object: Node, { whole, body }: Walk): Refusal | undefined {
  const own = variableOf(source, object);
  const effect = firstEffect(source, body, {
    throws: true,
    assigns: (variable) => variable !== own,
    changes: (variable) => variable !== own && !firstLeak(source, variable, whole, onlyAdds),
  });
  return effect && { kind: 'mutation', reason: 'the loop may change the object while it runs', at: effect };
}

/** A variable for the object. A property may be a getter that builds it anew, so it is read once. */
function holderOf(
  source: IndexedFile,
  object: Node,
  { whole }: Walk,
  tools: Tools,
): { name: string; edits: Edit[] } | Refusal {
  const variable = variableOf(source, object);
  if (variable && (isFixed(source, variable) || whole.type === T.ForOfStatement))
    return { name: variable.name, edits: [] };
  const user = whole.parent!;
  const isFirst = user.type === T.ExpressionStatement || user.type === T.ReturnStatement;
  const isOnlyValue =
    user.type === T.VariableDeclarator && user.id.type === T.Identifier && user.parent.declarations.length === 1;
  const statement = whole.type === T.ForOfStatement ? whole : isFirst ? user : isOnlyValue ? user.parent : undefined;
  if (
    !statement ||
    !siblingsOf(statement) ||
    !startsLine(source, statement) ||
    (statement.parent === source.program && source.isScript)
  )
    return { kind: 'scope', reason: 'the object needs a variable, and none can be declared here', at: object };
  const words = wordsOf(
    object.type === T.CallExpression ? (calleeName(object) ?? '') : textOf(source, object).replace(/^this\./, 'own '),
  ).split(' ');
  const stem = words.slice(-3).join(' ').replace(/^get /, '');
  const name = tools.localName(stem, `${stem} object`);
  if (!name) return noName(object);
  const at = statement.range[0];
  const declaration = codeAt(source, indentOf(source, statement))`const ${name} = ${argumentText(source, object)};\n`;
  return { name, edits: [between(at, at, declaration), replacing(object, name)] };
}
