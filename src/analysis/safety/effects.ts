// A rewrite may skip code, or run it later. That is safe only if the code has no side effects.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Refusal } from '../escape/refusal';
import { iterationCallback } from '../heat/hot-code';
import { fixedFunction, initializerOf, kindOf } from '../source/bindings';
import { globalPath, type IndexedFile, variableOf } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import { definesMethod } from '../source/methods';
import {
  type Call,
  calleeName,
  childrenOf,
  contains,
  isFunction,
  isWriteTarget,
  keyName,
  memberName,
  type Node,
  receiverOf,
  T,
  unwrap,
} from '../syntax/nodes';
import { constructedClass } from '../types/classes';
import { isDenseArray } from '../values/arrays';
import { regexOf } from '../values/read';

/** The effects that make no difference to one rewrite. */
export interface Harmless {
  assigns?: (variable: Variable) => boolean;
  /** A store or a `push` to what this variable holds. */
  changes?: (variable: Variable) => boolean;
  throws?: boolean;
}

/** `decodeURIComponent` and `new RegExp` are left out: code calls them to see whether they throw. */
const READING_GLOBALS =
  /^(Math\.(?!random)\w+|(Number|String)(\.\w+)?|Boolean|parse(Int|Float)|is(NaN|Finite)|encodeURI(Component)?|Array\.isArray|JSON\.stringify|Object\.(keys|values|entries|hasOwn|is))$/;
const READING_METHODS = new Set(
  (
    'at charAt charCodeAt codePointAt concat endsWith every filter find findIndex findLast findLastIndex flat flatMap ' +
    'getTime has hasOwnProperty includes indexOf join lastIndexOf localeCompare map match normalize padEnd padStart repeat ' +
    'replace replaceAll search slice some split startsWith substr substring test toFixed toLowerCase toString toUpperCase ' +
    'trim trimEnd trimStart'
  ).split(' '),
);
const ADDS = /^(push|add|set)$/;
const ALWAYS_ACTS =
  /^((Await|Yield|TaggedTemplate|Import|Class)Expression|ClassDeclaration|JSX(Element|Fragment)|WithStatement)$/;
/** Stands for every property. */
const ANY = '';

/** The first part of `root` that may have a side effect. A function is treated as if it were called. */
export function firstEffect(source: IndexedFile, root: Node, harmless: Harmless = {}): Node | undefined {
  return search(source, root, harmless, actingGetters(source));
}

export function hasEffect(at: Node, what: string): Refusal {
  return { kind: 'state', reason: `${what} may have a side effect`, at };
}

/** Reading any property of an object may run code of this file that has an effect. */
export function hasActingGetter(source: IndexedFile): boolean {
  return actingGetters(source).size > 0;
}

function search(source: IndexedFile, root: Node, harmless: Harmless, getters: Set<string>): Node | undefined {
  const entered = new Set<Node>();
  const reads = (name: string | undefined): boolean =>
    getters.has(ANY) || (name === undefined ? getters.size > 0 : getters.has(name));

  function enter(node: Node): Node | undefined {
    if (entered.has(node)) return undefined;
    entered.add(node);
    if (!isFunction(node)) return visit(node, node);
    return node.async || node.generator ? node : firstIn([...node.params, node.body], node);
  }

  function firstIn(nodes: Node[], scope: Node): Node | undefined {
    for (const node of nodes) {
      const effect = visit(node, scope);
      if (effect) return effect;
    }
    return undefined;
  }

  function visit(node: Node, scope: Node): Node | undefined {
    if (isFunction(node)) return undefined;
    if (node.type === T.ThrowStatement) return harmless.throws && !isCaught(node, scope) ? undefined : node;
    return acts(node, scope) ? node : firstIn(childrenOf(node), scope);
  }

  function acts(node: Node, scope: Node): boolean {
    switch (node.type) {
      case T.Identifier: {
        if (!source.references.get(node)?.isWrite()) return false;
        const variable = variableOf(source, node);
        return (
          !variable ||
          !(
            contains(scope, variable.scope.block) ||
            (kindOf(variable) !== 'var' && contains(scope, variable.defs[0]!.name)) ||
            harmless.assigns?.(variable)
          )
        );
      }
      case T.MemberExpression:
        return isWriteTarget(node) || isWrappedTarget(node) ? !mayChange(node.object, scope) : reads(memberName(node));
      case T.Property:
        return node.parent.type === T.ObjectPattern && reads(keyName(node.key, node.computed));
      case T.RestElement:
        return reads(undefined);
      case T.SpreadElement:
        return node.parent.type === T.ObjectExpression ? reads(undefined) : !isDenseArray(source, node.argument);
      case T.ForOfStatement:
        return node.await || !isDenseArray(source, node.right);
      case T.CallExpression:
      case T.NewExpression:
        return callActs(node, scope);
      default:
        return ALWAYS_ACTS.test(node.type);
    }
  }

  /** Changing an object that the code itself created is not visible to other code. */
  function mayChange(object: Node, scope: Node): boolean {
    const variable = variableOf(source, unwrap(object));
    if (!variable || !isFresh(source, initializerOf(source, variable))) return false;
    return contains(scope, variable.defs[0]!.name) || Boolean(harmless.changes?.(variable));
  }

  function callActs(call: Call, scope: Node): boolean {
    if (call.type === T.NewExpression) return !isFresh(source, call);
    if (READING_GLOBALS.test(globalPath(source, call.callee) ?? ''))
      return reads(undefined) || call.arguments.some(isFunction);
    const [name, receiver] = [calleeName(call) ?? '', receiverOf(call)];
    if (!receiver) return runs(call.callee);
    if (definesMethod(source, name)) return true;
    if (ADDS.test(name)) return !mayChange(receiver, scope);
    if (!READING_METHODS.has(name) || (source.readsLastMatch && /^(test|match|replace|search|split)/.test(name)))
      return true;
    if (name === 'test') return /[gy]/.test(regexOf(source, receiver)?.flags ?? 'g') && receiver.type !== T.Literal;
    const callback = iterationCallback(source, call);
    return callback !== undefined && !/Literal$/.test(callback.type) && runs(callback);
  }

  function runs(callee: Node): boolean {
    const found = fixedFunction(source, callee);
    return found ? enter(found) !== undefined : !READING_GLOBALS.test(globalPath(source, callee) ?? '');
  }

  return enter(root);
}

/** Whether calling what this expression gives may have an effect. */
export function callbackEffect(source: IndexedFile, callback: Node): Node | undefined {
  const found = fixedFunction(source, callback);
  if (found) return firstEffect(source, found);
  return READING_GLOBALS.test(globalPath(source, callback) ?? '') ? undefined : callback;
}

/** A new, plain object, array, Set or Map. */
export function isFresh(source: IndexedFile, expression: Node | undefined): boolean {
  const node = expression && unwrap(expression);
  if (node?.type === T.ArrayExpression) return true;
  if (node?.type === T.ObjectExpression)
    return node.properties.every(
      (part) => part.type !== T.Property || (part.kind === 'init' && keyName(part.key, part.computed) !== '__proto__'),
    );
  const isCollection = node?.type === T.NewExpression && /^(Set|Map)$/.test(constructedClass(source, node) ?? '');
  return isCollection && node.arguments.every((argument) => isDenseArray(source, argument));
}

function isWrappedTarget({ parent }: Node): boolean {
  return /^TS/.test(parent!.type) && (isWriteTarget(parent!) || isWrappedTarget(parent!));
}

function isCaught(node: Node, scope: Node): boolean {
  for (let around = node.parent!; around !== scope.parent; around = around.parent!)
    if (around.type === T.TryStatement) return true;
  return false;
}

/** The names of the file's getters that have an effect. A proxy or a conversion with an effect stands for all names. */
const actingGetters = oncePerFile((source: IndexedFile): Set<string> => {
  const names = new Set<string>(source.names.has('Proxy') || source.names.has('__defineGetter__') ? [ANY] : []);
  const acts = (value: Node): boolean => isFunction(value) && search(source, value, {}, new Set()) !== undefined;
  for (const { key, computed, value } of source.getters) if (acts(value)) names.add(keyName(key, computed) ?? ANY);
  for (const { parent } of source.members.get('get')?.filter(acts) ?? []) {
    const call = parent!.parent!.parent!;
    if (parent!.type !== T.Property || !/^(CallExpression|Property)$/.test(call.type)) continue;
    const name = call.type === T.CallExpression ? call.arguments[1] : undefined;
    names.add(name?.type === T.Literal ? String(name.value) : ANY);
  }
  if (['valueOf', 'toString', 'toJSON'].some((name) => source.members.get(name)?.some(changesState))) names.add(ANY);
  return names;

  // Most conversions call other code, and only to read. One that assigns is plainly there for its effect.
  function changesState(value: Node): boolean {
    const effect = isFunction(value) ? search(source, value, {}, new Set()) : undefined;
    return effect !== undefined && (effect.type !== T.CallExpression || ADDS.test(calleeName(effect) ?? ''));
  }
});
