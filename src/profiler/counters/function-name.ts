import type { AnyNode } from 'acorn';
import { isClass, lastName, parentOf, type ClassNode, type FunctionNode } from '../syntax';

/** The name that V8 gives a function in a stack, in the usual cases. It is '' where there is none. */
export function functionName(node: FunctionNode | ClassNode): string {
  if (node.id) return node.id.name;
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'VariableDeclarator':
      return lastName(parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return pathOf(parent.left).join('.');
    case 'ExportDefaultDeclaration':
      return 'default';
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'Property': {
      const kind = 'kind' in parent ? parent.kind : 'init';
      const owner = parentOf(parent);
      if (kind === 'constructor') return owner && isClass(owner) ? functionName(owner) : '';
      if (parent.computed) return '';
      const name = parent.key.type === 'Literal' ? String(parent.key.value) : lastName(parent.key);
      return kind === 'get' || kind === 'set' ? `${kind} ${name}` : name;
    }
    default:
      return '';
  }
}

function pathOf(node: AnyNode): string[] {
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression') return [];
  const name = lastName(node) || '<computed>';
  return name === 'prototype' ? pathOf(node.object) : [...pathOf(node.object), name];
}
