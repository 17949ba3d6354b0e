// V8 runs the instance fields of a class as one function, and its static parts as another. Each gets a count.
import type { AnyNode } from 'acorn';
import {
  INSTANCE_FIELDS,
  isClass,
  isFunction,
  isSuperCall,
  STATIC_FIELDS,
  type ClassNode,
  type NodeOf,
} from '../syntax';
import { LAST_TURN, type Edits } from './edits';

/** Whether `value` takes its name from what it is assigned to. Wrapping it in a counter would lose that name. */
export function takesName(value: AnyNode): boolean {
  return (isFunction(value) || isClass(value)) && !value.id;
}

/** Counts the static parts, and returns the value or the constructor whose count is that of the instance fields. */
export function countFields(node: ClassNode, edits: Edits): AnyNode | undefined {
  const members = node.body.body;
  const newCounter = (name: string): string => {
    const cell = edits.take();
    edits.table.functions.push([name, node.start, node.end, cell]);
    return edits.bump(cell);
  };
  const firstStatic = members.find(
    (member) => member.type === 'StaticBlock' || (member.type === 'PropertyDefinition' && member.static),
  );
  if (firstStatic) edits.insert(firstStatic.start, `;static{${newCounter(STATIC_FIELDS)}}`);

  const fields = members.flatMap((member) => (member.type === 'PropertyDefinition' && !member.static ? member : []));
  const values = fields.flatMap(({ value }) => value ?? []);
  const constructor = members.find((member) => member.type === 'MethodDefinition' && member.kind === 'constructor');
  const own = (constructor as NodeOf<'MethodDefinition'> | undefined)?.value;
  const counted = values.find((value) => !takesName(value)) ?? (node.superClass ? undefined : own);
  // A derived class runs its fields when `super()` returns, which it may never do.
  const afterSuper = own?.body.body.find((part) => part.type === 'ExpressionStatement' && isSuperCall(part.expression));
  if (!counted && afterSuper && values.length > 0) {
    edits.insert(afterSuper.end, `;${newCounter(INSTANCE_FIELDS)};`, LAST_TURN);
    return undefined;
  }
  // As a last resort, count in an extra private field. This makes each instance one word larger.
  const last = fields.at(-1);
  if (!counted && last && values.length > 0)
    edits.insert(last.end, `;#${edits.name}=void ${newCounter(INSTANCE_FIELDS)};`, LAST_TURN);
  return fields.length > 0 ? counted : undefined;
}
