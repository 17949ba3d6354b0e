import { type Node, T } from '../syntax/nodes';

/** The name of the attribute whose whole value the node is. */
export function attributeOf({ parent }: Node): string | undefined {
  const attribute = parent!.type === T.JSXExpressionContainer ? parent.parent : undefined;
  return attribute?.type === T.JSXAttribute && attribute.name.type === T.JSXIdentifier
    ? attribute.name.name
    : undefined;
}

/** The same on a DOM element, such as `<li>`. Only the renderer reads those, where a component may do anything. */
export function hostAttribute(node: Node): string | undefined {
  const name = attributeOf(node);
  const tag = name === undefined ? undefined : (node.parent!.parent!.parent as Node & { name: Node }).name;
  return tag?.type === T.JSXIdentifier && /^[a-z][a-z\d]*$/.test(tag.name) ? name : undefined;
}
