// Turns the counters of a unit into a count for every expression in it.
//
// The walker follows the control flow and carries the current count along. A counter after a statement can only lower
// that count, which means that an exception or an exit cut the statement short.
import type { AnyNode } from 'acorn';
import { eachChild, isClass, isCompound, isFunction, isLoop } from '../../syntax';
import type { ClassNode, LoopNode, NodeOf } from '../../syntax';
import { fromCoverage, type Continuation, type CountSource } from './sources';
import type { Unit } from './units';

export interface Evaluation {
  node: AnyNode;
  count: number;
  /** False where `count` is only an upper bound. */
  exact: boolean;
  /** `count` is right only if no evaluation between this index and the current one threw. */
  since: number;
  /** Times a loop's body was entered. */
  turns?: number;
  /** Where the run has measured them: `n` for `new Array(n)`, or the lengths of a built-in's results. */
  lengths?: Lengths;
  /** For `replace` and `replaceAll`, where the run has measured it: the most calls that gave another string. */
  changed?: number;
  /** The bytes that the call allocated outside the heap, if a probe measured them. */
  externalBytes?: number;
}

export interface Lengths {
  mean: number;
  least: number;
  most: number;
}

export interface FunctionCounts {
  unit: Unit;
  calls: number;
  /** Calls before counting was restarted. The profile omits them, but they may have made V8 optimize the function. */
  skippedCalls?: number;
  /** In the order they run, operands first. */
  evaluations: Evaluation[];
  /** Index ranges of `evaluations` that an exception or the program's end cut short at an unknown point. */
  losses: { from: number; to: number; caught: boolean }[];
  /** Indexes of the evaluations inside a `try` that has a `catch`. */
  guarded: Set<number>;
  /** Times a `throw` statement ran, and times a `catch` block did. */
  throws: number;
  catches: number;
}

interface JumpTarget {
  node: AnyNode;
  breaks: number;
  continues: number;
}

export function followFlow(unit: Unit, source = fromCoverage(unit.coverage)): FunctionCounts {
  return new FlowWalker(unit, source).run();
}

class FlowWalker {
  private readonly flow: FunctionCounts;
  private readonly targets: JumpTarget[] = [];
  private count: number;
  private since = 0;
  private exact = true;
  /** Whether V8's counter after an `await` or `yield` here reaches the code that follows. */
  private inStatementList = false;

  constructor(
    private readonly unit: Unit,
    private readonly source: CountSource,
  ) {
    const { start, steps } = unit.coverage;
    this.count = steps.reduce((calls, [offset, change]) => (offset <= start ? calls + change : calls), 0);
    this.flow = {
      unit,
      calls: this.count,
      evaluations: [],
      losses: [],
      guarded: new Set(),
      throws: 0,
      catches: 0,
    };
  }

  run(): FunctionCounts {
    const { node, fields, coverage } = this.unit;
    this.exact = coverage.hasBlocks;
    if (fields) fields.forEach((field) => this.visit(field));
    else if (node.type === 'Program') this.visitList(node.body);
    else if (isFunction(node)) [...node.params, node.body].forEach((part) => this.visit(part));
    return this.flow;
  }

  private visit(node: AnyNode | null | undefined): void {
    if (!node || node.type === 'Identifier' || (node.type === 'Literal' && !node.regex)) return;
    if (isFunction(node)) return void this.record(node);
    if (isClass(node)) return this.visitClass(node);
    switch (node.type) {
      case 'BlockStatement':
      case 'StaticBlock':
        this.record(node);
        return this.visitList(node.body);
      case 'IfStatement':
        return this.visitIf(node);
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.visitLoop(node);
      case 'SwitchStatement':
        return this.visitSwitch(node);
      case 'TryStatement':
        return this.visitTry(node);
      case 'LabeledStatement':
        return this.withTarget(node, () => this.visit(node.body));
      case 'BreakStatement':
      case 'ContinueStatement':
        return this.jump(node);
      case 'ReturnStatement':
      case 'ThrowStatement':
        this.visit(node.argument);
        this.record(node);
        if (node.type === 'ThrowStatement') this.flow.throws += this.count;
        this.count = 0;
        return;
      case 'ConditionalExpression':
        return this.visitConditional(node);
      case 'LogicalExpression':
        this.visit(node.left);
        return this.sometimes(node.right, this.source.branch(node.right));
      case 'ChainExpression':
        return this.aside(() => this.visit(node.expression));
      case 'MemberExpression':
      case 'CallExpression':
        return this.visitLink(node);
      case 'AssignmentPattern':
        this.sometimes(node.right, this.source.operand(node.right));
        return this.visit(node.left);
      case 'AssignmentExpression':
        this.visit(node.left);
        if (['||=', '&&=', '??='].includes(node.operator)) this.sometimes(node.right, this.source.operand(node.right));
        else this.visit(node.right);
        return void this.record(node);
      case 'VariableDeclarator':
        this.visit(node.init);
        return this.visit(node.id);
      case 'PropertyDefinition':
        this.visit(node.value);
        return void this.record(node);
      case 'AwaitExpression':
      case 'YieldExpression':
        this.visit(node.argument);
        this.record(node);
        this.reconcile(this.source.resumed(node, this.inStatementList));
        return;
      default:
        eachChild(node, (child) => this.visit(child));
        this.record(node);
    }
  }

  private visitList(statements: AnyNode[]): void {
    // A function declaration is evaluated when its scope is entered.
    for (const statement of statements) if (statement.type === 'FunctionDeclaration') this.record(statement);
    statements.forEach((statement, at) => {
      if (statement.type === 'FunctionDeclaration') return;
      const hasNext = at < statements.length - 1;
      this.inStatementList = hasNext && !isCompound(statement);
      this.visit(statement);
      this.inStatementList = false;
      this.reconcile(this.source.after(statement, hasNext));
    });
  }

  private visitClass(node: ClassNode): void {
    this.visit(node.superClass);
    for (const member of node.body.body) if (member.type !== 'StaticBlock' && member.computed) this.visit(member.key);
    this.record(node);
  }

  private visitLink(node: NodeOf<'MemberExpression' | 'CallExpression'>): void {
    this.visit(node.type === 'MemberExpression' ? node.object : node.callee);
    if (node.optional) this.exact = false;
    if (node.type === 'MemberExpression') this.visit(node.property);
    else {
      const entered = node.arguments[0] && this.source.operand(node.arguments[0]);
      if (entered !== undefined) this.restart(entered);
      node.arguments.forEach((argument) => this.visit(argument));
    }
    this.record(node);
  }

  private visitConditional({ test, consequent, alternate }: NodeOf<'ConditionalExpression'>): void {
    this.visit(test);
    const [first, second] = [this.source.branch(consequent), this.source.branch(alternate)];
    this.sometimes(consequent, first, second);
    this.sometimes(alternate, second, first);
  }

  private visitIf({ test, consequent, alternate }: NodeOf<'IfStatement'>): void {
    this.visit(test);
    const { count, since } = this;
    const taken = this.enter(consequent);
    const afterThen = this.count;
    this.count = Math.max(0, count - taken);
    this.since = since;
    if (alternate) this.enter(alternate);
    this.count += afterThen;
    this.since = since;
  }

  private visitLoop(node: LoopNode): void {
    if (node.type === 'ForStatement') this.visit(node.init);
    if ('right' in node) this.visit(node.right);
    const { count: entries, since } = this;
    this.withTarget(node, (target) => {
      const loop = this.record(node);
      const turns = (loop.turns = this.startAt(node.body));
      if ('left' in node) this.visit(node.left);
      this.visit(node.body);
      const returns = (this.count += target.continues);
      this.since = since;
      if (node.type === 'ForStatement') this.visit(node.update);
      if (node.type !== 'DoWhileStatement') this.count += entries;
      if ('test' in node) this.visit(node.test);
      this.count = Math.max(0, entries + returns - turns);
    });
  }

  private visitSwitch(node: NodeOf<'SwitchStatement'>): void {
    this.visit(node.discriminant);
    for (const { test } of node.cases) if (test) this.sometimes(test, undefined);
    const { since } = this;
    let unmatched = this.count;
    this.withTarget(node, () => {
      this.count = 0;
      for (const clause of node.cases) {
        const fallen = this.count;
        unmatched -= this.startAt(clause) - fallen;
        this.visitList(clause.consequent);
      }
      if (node.cases.every(({ test }) => test)) this.count += Math.max(0, unmatched);
    });
    this.since = since;
  }

  private visitTry({ block, handler, finalizer }: NodeOf<'TryStatement'>): void {
    const { since } = this;
    const escaping = this.flow.throws - this.flow.catches;
    const from = this.flow.evaluations.length;
    this.visit(block);
    let completed = this.count;
    if (handler) {
      const to = this.flow.evaluations.length;
      for (let at = from; at < to; at++) this.flow.guarded.add(at);
      const thrownHere = Math.max(0, this.flow.throws - this.flow.catches - escaping);
      this.flow.catches += this.startAt(handler.body);
      if (this.count > thrownHere) this.flow.losses.push({ from, to, caught: true });
      this.visit(handler.param);
      this.visit(handler.body);
      completed += this.count;
    }
    if (finalizer) {
      this.enter(finalizer);
      completed = Math.min(completed, this.count);
    }
    this.count = completed;
    this.since = since;
  }

  private withTarget(node: AnyNode, body: (target: JumpTarget) => void): void {
    const target = { node, breaks: 0, continues: 0 };
    this.targets.push(target);
    body(target);
    this.targets.pop();
    this.count += target.breaks;
  }

  private jump({ type, label }: NodeOf<'BreakStatement' | 'ContinueStatement'>): void {
    const isBreak = type === 'BreakStatement';
    const fits = ({ node }: JumpTarget): boolean => isLoop(node) || (isBreak && node.type === 'SwitchStatement');
    const labelled = this.targets.findLastIndex(({ node }) => 'label' in node && node.label?.name === label?.name);
    let target = this.targets.findLast(fits);
    if (label) target = isBreak ? this.targets[labelled] : this.targets.slice(labelled).find(fits);
    if (target) target[isBreak ? 'breaks' : 'continues'] += this.count;
    this.count = 0;
  }

  /** Visits a branch of a statement, and returns its count. */
  private enter(branch: AnyNode): number {
    const count = this.startAt(branch);
    this.visit(branch);
    return count;
  }

  /** A branch without a counter keeps the current count. */
  private startAt(branch: AnyNode): number {
    const measured = this.source.branch(branch);
    if (measured !== undefined) this.restart(measured);
    return this.count;
  }

  private restart(measured: number): void {
    this.count = measured;
    this.since = this.flow.evaluations.length;
    this.exact = this.unit.coverage.hasBlocks;
  }

  /**
   * Visits a conditional operand. Its count is `measured`, or else the current count minus `instead`, the other
   * branch's.
   */
  private sometimes(node: AnyNode, measured: number | undefined, instead?: number): void {
    this.aside(() => {
      if (measured !== undefined) this.restart(measured);
      else if (instead !== undefined) this.count = Math.max(0, this.count - instead);
      else this.exact = false;
      this.visit(node);
    });
  }

  /** Visits part of an expression, after which the count is what it was before. */
  private aside(part: () => void): void {
    const { count, since, exact, inStatementList } = this;
    this.inStatementList = false;
    part();
    Object.assign(this, { count, since, exact, inStatementList });
  }

  private reconcile(continuation: Continuation | undefined): void {
    if (!continuation || continuation.count > this.count) return;
    const { count: measured, isReliable } = continuation;
    const to = this.flow.evaluations.length;
    if (measured < this.count) this.flow.losses.push({ from: this.since, to, caught: false });
    this.count = measured;
    if (isReliable) this.since = to;
  }

  private record(node: AnyNode): Evaluation {
    const evaluation = { node, count: this.count, exact: this.exact, since: this.since };
    if (node.type === 'CallExpression' || node.type === 'NewExpression')
      Object.assign(evaluation, this.source.probes(node));
    this.flow.evaluations.push(evaluation);
    return evaluation;
  }
}
