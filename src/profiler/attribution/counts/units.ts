import type { AnyNode, Program } from 'acorn';
import type { FunctionCoverage } from '../../agent/protocol';
import {
  eachChild,
  INSTANCE_FIELDS,
  isClass,
  isFunction,
  lastName,
  parentOf,
  setParent,
  STATIC_FIELDS,
} from '../../syntax';
import type { ClassNode, FunctionNode } from '../../syntax';

export const TOP_LEVEL = '(top level)';

/** What V8 compiles as one function: a script, a function, or the field initializers of a class. */
export interface Unit {
  node: Program | FunctionNode | ClassNode;
  /** The parts to run, for a class. */
  fields?: AnyNode[];
  name: string;
  start: number;
  coverage: FunctionCoverage;
}

/** The units that ran. Nothing inside the others is visited. */
export function findUnits(program: Program, functions: FunctionCoverage[]): Unit[] {
  const ran = functions.filter(({ steps }) => steps.length > 0);
  const initializers = ran.filter(({ name }) => name === INSTANCE_FIELDS || name === STATIC_FIELDS);
  const byEnd = new Map<number, FunctionCoverage[]>();
  for (const entry of ran) byEnd.set(entry.end, [...(byEnd.get(entry.end) ?? []), entry]);

  const end = ran.reduce((last, entry) => Math.max(last, entry.end), 0);
  const top = byEnd.get(end)?.find(({ start, name }) => start === 0 && name === '');
  const units: Unit[] = top ? [{ node: program, name: TOP_LEVEL, start: 0, coverage: top }] : [];
  const visit = (node: AnyNode): void => {
    if (isFunction(node)) {
      const start = headOf(node).start;
      const coverage = byEnd
        .get(node.end)
        ?.findLast((entry) => entry !== top && entry.start >= start && entry.start < node.body.start);
      if (!coverage) return;
      units.push({ node, name: coverage.name || nameOf(node), start, coverage });
    }
    eachChild(node, (child) => visit(setParent(child, node)));
    // After the children, so that a nested class has taken its own initializers.
    if (isClass(node)) units.push(...takeFieldUnits(node, initializers));
  };
  visit(program);
  return units;
}

/** Finds the unit for a stack frame, which V8 identifies by a name and a position in the function's header. */
export function unitFinder(units: Unit[]): (name: string, offset: number) => Unit | undefined {
  const heads = new Map<number, Unit>();
  for (const unit of units) {
    if (!isFunction(unit.node)) continue;
    const headEnd = unit.node.params[0]?.start ?? unit.node.body.start - 1;
    for (let offset = unit.start; offset <= headEnd; offset++) heads.set(offset, unit);
  }
  return (name, offset) => {
    if (name === '' && offset === 0) return units.find((unit) => unit.node.type === 'Program');
    if (name !== INSTANCE_FIELDS && name !== STATIC_FIELDS) return heads.get(offset);
    return units.find(({ coverage, node }) => coverage.name === name && node.start <= offset && offset < node.end);
  };
}

/** The name that code uses for a function or class, or `(anonymous)`. */
export function nameOf(node: FunctionNode | ClassNode): string {
  if (node.id) return node.id.name;
  const parent = parentOf(node);
  let name = '';
  if (parent?.type === 'VariableDeclarator') name = lastName(parent.id);
  else if (parent?.type === 'AssignmentExpression') name = lastName(parent.left);
  else if (parent && 'key' in parent && 'computed' in parent && !parent.computed) name = lastName(parent.key);
  return name || '(anonymous)';
}

/** A method's text starts before its function node does. */
export function headOf(node: FunctionNode): AnyNode {
  const parent = parentOf(node);
  const isMethod =
    parent?.type === 'MethodDefinition' || (parent?.type === 'Property' && (parent.method || parent.kind !== 'init'));
  return isMethod && parent.value === node ? parent : node;
}

function takeFieldUnits(node: ClassNode, initializers: FunctionCoverage[]): Unit[] {
  return [false, true].flatMap((isStatic) => {
    const fields = node.body.body.flatMap((member): AnyNode[] => {
      if (member.type === 'StaticBlock') return isStatic ? [member] : [];
      return member.type === 'PropertyDefinition' && member.static === isStatic ? [member] : [];
    });
    const name = isStatic ? STATIC_FIELDS : INSTANCE_FIELDS;
    const at = initializers.findIndex(
      (entry) => entry.name === name && entry.start >= node.start && entry.end <= node.end,
    );
    const [coverage] = at < 0 || fields.length === 0 ? [] : initializers.splice(at, 1);
    return coverage ? [{ node, fields, name: `${nameOf(node)} fields`, start: node.start, coverage }] : [];
  });
}
