// Walks a script in execution order, and inserts a counter wherever `followFlow` could not derive the count.
//
// Every function, loop body, `case`, `catch` and `finally` gets a counter. So does the first branch of an `if`, unless
// it cannot allocate and has no `else`. Any other place is only a candidate: it gets a counter once the walk reaches
// code that needs a count from it.
import type { AnyNode, Program } from 'acorn';
import type { Cells } from '../agent/counting/table';
import { RUNTIME } from '../agent/counting/insertions';
import {
  eachChild,
  INSTANCE_FIELDS,
  isClass,
  isCompound,
  isFunction,
  isLoop,
  lastName,
  parentOf,
  setParent,
} from '../syntax';
import type { CallNode, ClassNode, FunctionNode, NodeOf } from '../syntax';
import { countFields, takesName } from './class-fields';
import type { Around, Edits } from './edits';
import { externalCall, findAliases, type Aliases } from './external-calls';
import { functionName } from './function-name';
import { probeBeginning, probeChange, probeExternal, probeLength, probeResult } from './probes';
import { isIdle, isPrinted, mayThrow, WORTH, worthOf, type Worth } from './worth';

/** Thrown for a script whose behaviour counters would change. */
export class Unsafe extends Error {}

interface Candidate {
  least: Worth;
  place: () => void;
}

/** What has happened since the last counter. */
interface Stretch {
  candidate?: Candidate | undefined;
  mayHaveThrown?: boolean | undefined;
  /** A site follows code that may throw, so its count is exact only if a later counter shows that nothing threw. */
  isInDoubt?: boolean | undefined;
  suspends?: boolean | undefined;
}

export function placeCounters(program: Program, text: string, edits: Edits): void {
  new CounterPlacer(edits, findAliases(program, text)).visitProgram(program, text.length);
}

class CounterPlacer {
  private stretch: Stretch = {};

  constructor(
    private readonly edits: Edits,
    private readonly aliases: Aliases,
  ) {}

  visitProgram(program: Program, length: number): void {
    const first = program.body.find((node) => !isDirective(node) && !('source' in node && node.source));
    if (!first) return;
    const cell = this.edits.take();
    this.edits.table.functions.push(['', 0, length, cell]);
    // See `keepScripts`.
    this.edits.insert(
      first.start,
      `;${RUNTIME}.keep(${this.edits.bump(cell)},${RUNTIME}.Function(${RUNTIME}.unique()));`,
    );
    this.visitList(program.body, program);
  }

  private visit(node: AnyNode | null | undefined, parent: AnyNode): void {
    if (!node || node.type === 'Identifier') return;
    setParent(node, parent);
    if (node.type === 'AwaitExpression') return this.edits.wrap(node, () => this.visitAwait(node));
    if (node.type === 'YieldExpression') return this.visitSuspension(node);
    this.visitParts(node);
    if (endsWithExpression(node, parent)) this.edits.endStatement(node);
    // A function declaration is evaluated when its scope is entered.
    if (node.type !== 'FunctionDeclaration') this.meet(node);
  }

  private visitParts(node: AnyNode): void {
    if (isFunction(node)) return void this.visitFunction(node);
    if (isClass(node)) return this.visitClass(node);
    switch (node.type) {
      case 'WithStatement':
        throw new Unsafe('it has a `with` statement');
      case 'BlockStatement':
      case 'StaticBlock':
        return this.visitList(node.body, node);
      case 'IfStatement':
        this.visit(node.test, node);
        if (!node.alternate && isIdle(node.consequent)) return;
        this.visitBranch(node.consequent, node);
        return void (node.alternate && this.visitOptional(node.alternate, node, WORTH.exactCount));
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        eachChild(node, (child) => child !== node.body && this.visit(child, node));
        this.stretch.suspends ||= node.type === 'ForOfStatement' && node.await;
        return this.visitBranch(node.body, node);
      case 'SwitchStatement':
        return this.visitSwitch(node);
      case 'TryStatement':
        return this.visitTry(node);
      case 'ConditionalExpression': {
        this.visit(node.test, node);
        const isDerivable = this.visitOptional(node.consequent, node, WORTH.count);
        return void this.visitOptional(node.alternate, node, isDerivable ? WORTH.exactCount : WORTH.count);
      }
      case 'LogicalExpression':
        this.visit(node.left, node);
        return void this.visitOptional(node.right, node, isPrinted(node) ? WORTH.exactCount : WORTH.count);
      case 'AssignmentPattern':
        this.visitAssigned(node);
        return this.visit(node.left, node);
      case 'AssignmentExpression':
        this.visit(node.left, node);
        return ['||=', '&&=', '??='].includes(node.operator) ? this.visitAssigned(node) : this.visit(node.right, node);
      case 'VariableDeclarator':
        this.visit(node.init, node);
        return this.visit(node.id, node);
      case 'CallExpression':
      case 'NewExpression':
        return this.edits.wrap(node, () => this.visitCall(node));
      default:
        eachChild(node, (child) => this.visit(child, node));
    }
  }

  private meet(node: AnyNode): void {
    const { stretch } = this;
    const worth = worthOf(node);
    if (stretch.candidate && worth >= stretch.candidate.least) this.placeCandidate();
    stretch.isInDoubt ||= stretch.mayHaveThrown && worth === WORTH.exactCount;
    stretch.mayHaveThrown ||= mayThrow(node);
  }

  private placeCandidate(): void {
    this.stretch.candidate?.place();
    this.stretch.candidate = undefined;
  }

  private visitList(statements: AnyNode[], parent: AnyNode): void {
    for (const statement of statements) if (statement.type === 'FunctionDeclaration') this.meet(statement);
    const { stretch, edits } = this;
    statements.forEach((statement, at) => {
      this.visit(statement, parent);
      const goesOn = at < statements.length - 1 && isCompound(statement);
      if (!goesOn && (!stretch.suspends || isExit(statement))) return;
      const turn = edits.nextTurn();
      const place = (): void =>
        edits.insert(statement.end, `;${this.newCounter(edits.table.continuations, statement.end)};`, turn);
      stretch.candidate = { least: WORTH.exactCount, place };
      if (!stretch.isInDoubt && !stretch.suspends) return;
      this.placeCandidate();
      stretch.mayHaveThrown = stretch.isInDoubt = stretch.suspends = false;
    });
  }

  /** Returns the function's cell. */
  private visitFunction(node: FunctionNode, head: AnyNode = node): number | undefined {
    const { edits, stretch } = this;
    const { body } = node;
    const directives = body.type === 'BlockStatement' ? body.body.filter(isDirective) : [];
    if (directives.some(({ directive }) => directive === 'use asm')) return undefined;
    const cell = edits.take();
    edits.table.functions.push([functionName(node), head.start, node.end, cell]);
    this.stretch = {};
    for (const parameter of node.params) this.visit(parameter, node);
    const rejection = rejectionTakenBy(node);
    const entry = (rejection ? `${RUNTIME}.caught(${rejection}),` : '') + edits.bump(cell);
    if (body.type === 'BlockStatement') {
      edits.insert(directives.at(-1)?.end ?? body.start + 1, `;${entry};`);
      if (!isIdle(body, true)) this.visit(body, node);
    } else this.visitAfter(entry, body, node);
    this.stretch = stretch;
    return cell;
  }

  /**
   * Puts `counter` and a comma before `node`. Only for an expression that V8 already treats as a statement, as it does
   * whatever follows a comma.
   */
  private visitAfter(counter: string, node: AnyNode, parent: AnyNode): void {
    this.edits.wrap(node, () => {
      this.visit(node, parent);
      return node.type === 'SequenceExpression' ? [`(${counter},(`, '))'] : [`(${counter},`, ')'];
    });
  }

  private visitClass(node: ClassNode): void {
    const { edits, stretch } = this;
    this.visit(node.superClass, node);
    const counted = countFields(node, edits);
    for (const member of node.body.body) {
      setParent(member, node);
      if (member.type !== 'StaticBlock' && member.computed) this.visit(member.key, member);
      this.stretch = {};
      let cell: number | undefined;
      if (member.type === 'StaticBlock') this.visit(member, node);
      else if (member.type === 'MethodDefinition') cell = this.visitFunction(setParent(member.value, member), member);
      else if (counted && member.value === counted) this.visitAfter(edits.bump((cell = edits.take())), counted, member);
      else this.visit(member.value, member);
      if (member.type === 'PropertyDefinition') edits.endStatement(member);
      if (cell !== undefined && 'value' in member && member.value === counted)
        edits.table.functions.push([INSTANCE_FIELDS, node.start, node.end, cell]);
      this.stretch = stretch;
    }
  }

  private visitSwitch(node: NodeOf<'SwitchStatement'>): void {
    this.visit(node.discriminant, node);
    for (const clause of node.cases) {
      this.visit(clause.test, clause);
      // An empty clause is counted with the one that it falls into.
      if (clause.consequent.length === 0 && clause !== node.cases.at(-1)) continue;
      const counter = this.newCounter(this.edits.table.branches, clause.start);
      this.edits.insert(clause.consequent[0]?.start ?? clause.end, `${counter};`);
      this.inBranch(undefined, () => this.visitList(clause.consequent, clause));
    }
  }

  private visitTry(node: NodeOf<'TryStatement'>): void {
    const { block, handler, finalizer } = node;
    this.visit(block, node);
    if (handler) {
      const { param, body } = handler;
      this.visit(param, handler);
      if (param?.type === 'Identifier') this.edits.insert(body.start + 1, `${RUNTIME}.caught(${param.name});`);
      this.visitBranch(body, handler);
    }
    if (finalizer) this.visitBranch(finalizer, node);
  }

  private visitAwait(node: NodeOf<'AwaitExpression'>): Around | undefined {
    this.visitSuspension(node);
    const call = node.argument;
    if (call.type !== 'CallExpression') return undefined;
    const external = externalCall(call, this.aliases);
    return external?.isAwaited ? probeExternal(call, node, external, this.edits) : undefined;
  }

  /** A suspended function may never resume, so a later site in the same statement needs its own counter. */
  private visitSuspension(node: NodeOf<'AwaitExpression' | 'YieldExpression'>): void {
    const { edits } = this;
    const before = edits.nextTurn();
    this.visit(node.argument, node);
    this.meet(node);
    this.stretch.suspends = true;
    if (isPrinted(node)) return;
    const after = edits.nextTurn();
    const place = (): void => {
      edits.insert(node.start, `${RUNTIME}.resumed(`, before);
      edits.insert(node.end, `,${this.newCounter(edits.table.resumptions, node.start)})`, after);
    };
    this.stretch.candidate = { least: WORTH.exactCount, place };
  }

  private visitCall(node: CallNode): Around | undefined {
    this.visit(node.callee, node);
    const external = isOptional(node) ? undefined : externalCall(node, this.aliases);
    if (external && !external.isAwaited) {
      const [begins, around] = probeBeginning(node, external) ?? [];
      for (const argument of node.arguments)
        this.edits.wrap(argument, () => (this.visit(argument, node), argument === begins ? around : undefined));
      return probeExternal(node, node, external, this.edits);
    }
    const [first, ...others] = node.arguments;
    // In an optional call, a counter can only go in the first argument.
    if (first && first.type !== 'SpreadElement' && isOptional(node))
      this.visitOptional(first, node, WORTH.count, worthOf(node) === WORTH.exactCount || others.length > 0);
    else if (first) this.edits.wrap(first, () => (this.visit(first, node), probeLength(node, this.edits)));
    for (const argument of others) this.visit(argument, node);
    return probeChange(node, this.edits) ?? (isOptional(node) ? undefined : probeResult(node, this.edits));
  }

  private visitAssigned(node: NodeOf<'AssignmentPattern' | 'AssignmentExpression'>): void {
    const { left, right } = node;
    if (left.type === 'Identifier' && takesName(right)) this.inBranch(undefined, () => this.visit(right, node));
    else this.visitOptional(right, node, WORTH.count);
  }

  /** A statement that always has a counter. */
  private visitBranch(node: AnyNode, parent: AnyNode): void {
    this.visitOptional(node, parent, WORTH.nothing, true);
  }

  /**
   * Visits conditional code, and gives it a counter if anything in it is worth at least `least`. Returns whether it
   * did.
   */
  private visitOptional(node: AnyNode, parent: AnyNode, least: Worth, isCounted = false): boolean {
    const { edits } = this;
    const turn = edits.nextTurn();
    edits.wrap(node, () => {
      this.inBranch(isCounted ? undefined : { least, place: () => (isCounted = true) }, () => this.visit(node, parent));
      if (!isCounted) return undefined;
      const counter = this.newCounter(edits.table.branches, node.start);
      if (node.type === 'BlockStatement') return void edits.insert(node.start + 1, `${counter};`, turn);
      if (/(Statement|Declaration)$/.test(node.type)) return [`{${counter};`, '}'];
      // A comma would move the position of some errors. A bracket before `function` makes V8 compile it at once.
      return node.type === 'FunctionExpression' ? [`(void ${counter}||`, ')'] : [`(void ${counter}||(`, '))'];
    });
    return isCounted;
  }

  private inBranch(candidate: Candidate | undefined, visit: () => void): void {
    const outer = this.stretch;
    const inner: Stretch = (this.stretch = { candidate });
    visit();
    outer.mayHaveThrown ||= inner.mayHaveThrown;
    outer.isInDoubt ||= inner.isInDoubt;
    outer.suspends ||= inner.suspends;
    this.stretch = outer;
  }

  private newCounter(cells: Cells, offset: number): string {
    const cell = this.edits.take();
    cells.push([offset, cell]);
    return this.edits.bump(cell);
  }
}

function endsWithExpression(node: AnyNode, parent: AnyNode): boolean {
  if (node.type === 'VariableDeclaration') return !isLoop(parent) || parent.body === node;
  if (node.type === 'ExpressionStatement') return node.directive === undefined;
  return node.type === 'ExportDefaultDeclaration' || isExit(node);
}

/** The name of the error parameter, if the function is the rejection handler of a `.catch()` or `.then()`. */
function rejectionTakenBy(node: FunctionNode): string | undefined {
  const call = parentOf(node);
  const [first] = node.params;
  if (call?.type !== 'CallExpression' || first?.type !== 'Identifier') return undefined;
  const name = lastName(call.callee);
  const handler = name === 'catch' ? call.arguments[0] : name === 'then' ? call.arguments[1] : undefined;
  return handler === node ? first.name : undefined;
}

function isExit({ type }: AnyNode): boolean {
  return type === 'ReturnStatement' || type === 'ThrowStatement';
}

function isDirective(node: AnyNode): node is NodeOf<'ExpressionStatement'> {
  return node.type === 'ExpressionStatement' && node.directive !== undefined;
}

/** Whether a `?.` at or before this link of a chain may skip it. */
function isOptional(node: AnyNode): boolean {
  if (node.type === 'CallExpression') return node.optional || isOptional(node.callee);
  return node.type === 'MemberExpression' && (node.optional || isOptional(node.object));
}
