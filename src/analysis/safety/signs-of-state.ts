// Signs that a value is mutable state, which rule out sharing it whatever a trial run has shown.
import { MUTATORS } from '../escape/parts';
import type { Refusal } from '../escape/refusal';
import type { IndexedFile } from '../source/indexed-file';
import { keyName, memberName, type Node, T } from '../syntax/nodes';
import { type Constant, isEmpty } from '../types/constant';

export function signOfState(source: IndexedFile, node: Node, value: Constant): Refusal | undefined {
  const refuse = (reason: string): Refusal => ({ kind: 'state', reason, at: node });
  const parts = partsOf(value);
  if (parts.some((part) => part.kind === 'instance' || (part.kind === 'regex' && /[gy]/.test(part.flags))))
    return refuse('a regex or an instance in it keeps state');
  if (parts.some((part) => (part.kind === 'set' || part.kind === 'map') && isEmpty(part)))
    return refuse('an empty Set or Map is there to be filled, and cannot be frozen');
  const holder = holderOf(node);
  return holder && isChangedThrough(holder, source) ? refuse(`this file changes a \`.${holder}\``) : undefined;
}

function partsOf(value: Constant): Constant[] {
  const inner = 'items' in value ? [...(value.kind === 'map' ? value.keys : []), ...value.items] : [];
  return [value, ...inner.flatMap(partsOf)];
}

/** The name of the property that the value is stored in. */
function holderOf(node: Node): string | undefined {
  const parent = node.parent!;
  if (parent.type === T.LogicalExpression || parent.type === T.ConditionalExpression) return holderOf(parent);
  if (parent.type === T.AssignmentExpression) return memberName(parent.left);
  const isProperty = parent.type === T.Property || parent.type === T.PropertyDefinition;
  return isProperty ? keyName(parent.key, parent.computed) : undefined;
}

/** Matches by property name alone, because the object that has the property is not known. */
function isChangedThrough(name: string, { text }: IndexedFile): boolean {
  const write = String.raw`(\[.*?\]|\.\w+)\s*(([-+*/%&|^?]|\|\||&&|\?\?)?=(?![=>])|\+\+|--)`;
  const call = String.raw`\.(${[...MUTATORS].join('|')})\(`;
  return /^[\w#]+$/.test(name) && new RegExp(String.raw`\.${name}[!?]?\s*(${write}|${call})`).test(text);
}
