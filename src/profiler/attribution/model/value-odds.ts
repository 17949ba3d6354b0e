// Guesses from the code alone whether a value is a string or a fraction. Only those allocate in arithmetic.
import type { AnyNode } from 'acorn';
import type { Variable } from 'eslint-scope';
import { calleeOf, isFunction, lastName, parentOf, type CallNode, type NodeOf } from '../../syntax';
import type { FunctionCounts } from '../counts';
import type { Bindings } from './bindings';
import { ODDS } from './odds';

/** What is known of the functions of all files. */
export interface Callees {
  /** The function that a call is known to have run. */
  calleeAt: (call: CallNode) => AnyNode | undefined;
  /** A function's counts, where it ran and they are known. */
  flowOf: (node: AnyNode) => FunctionCounts | undefined;
}

export interface Odds {
  string: number;
  /** A number that is no 32-bit integer, and so is boxed on the heap. */
  double: number;
}

export const LIKELY = ODDS.value.likely;

const UNKNOWN: Odds = ODDS.value.unknown;
const STRING: Odds = { string: 1, double: 0 };
const DOUBLE: Odds = { string: 0, double: LIKELY };
const NUMBER: Odds = { string: 0, double: ODDS.value.double.any };
const NEITHER: Odds = { string: 0, double: 0 };
const WHOLE: Odds = { string: 0, double: ODDS.value.double.rounded };
const UNSEEN: Odds = ODDS.value.unseen;
/** The recursion limit. A value that is nested deeper counts as unknown. */
const DEEPEST = 40;
/** Calls to follow for what a function returns. */
const MOST_CALLS = 3;

const GIVES_STRING =
  /^(String|toString|toFixed|join|substring|substr|trim\w*|pad\w+|repeat|replace(All)?|to(Lower|Upper)Case|charAt|fromC\w+|stringify|toISOString)$/;
const GIVES_SMALL =
  /^(length|size|indexOf|lastIndexOf|findIndex|charCodeAt|codePointAt|push|search|imul|clz32|sign|index|lastIndex)$/;
const GIVES_WHOLE = /^(floor|ceil|round|trunc|parseInt)$/;
const GIVES_DOUBLE =
  /^(random|sqrt|cbrt|a?sinh?|a?cosh?|a?tanh?|atan2|exp|log\d*|log1p|pow|hypot|fround|parseFloat|now|getTime|UTC|PI|E|LN\d+|SQRT\w+|\w+_INFINITY|EPSILON|M(AX|IN)_(VALUE|SAFE_INTEGER))$/;

export class ValueOdds {
  private known = new Map<AnyNode | Variable, Odds>();
  /** The odds of each property, by name, and of each array literal's elements, by its offset. */
  private readonly places = new Map<string, Odds>();
  private depth = 0;

  constructor(
    private readonly bindings: Bindings,
    private readonly callees: Callees,
  ) {}

  of(node: AnyNode): Odds {
    const variable = this.bindings.variableOf(node);
    return this.once(variable ?? node, () => (variable ? this.ofVariable(variable) : this.ofExpression(node)));
  }

  /** For `a OP b` and `a OP= b`. */
  ofOperation(node: NodeOf<'BinaryExpression' | 'AssignmentExpression'>): Odds {
    const { operator, left, right } = node;
    const operation = /^[-+*/%]+=$|^>>>=$/.test(operator) ? operator.slice(0, -1) : operator;
    if (['=', '||=', '&&=', '??='].includes(operation)) return this.of(right);
    if (operation === '>>>')
      return { string: 0, double: right.type === 'Literal' && right.value !== 0 ? 0 : ODDS.value.double.unsigned };
    if (!['+', '-', '*', '/', '%', '**'].includes(operation)) return NEITHER;
    const [a, b] = [this.of(left), this.of(right)];
    const double = Math.max(a.double, b.double);
    const isStep = operation !== '*' && isSmallStep(right) && double < LIKELY;
    if (operation === '+') {
      if (a.string === 1 || b.string === 1) return STRING;
      const [least, most] = [Math.min(a.string, b.string), Math.max(a.string, b.string)];
      if (most >= LIKELY) return { string: most, double: double * (1 - most) };
      const isSum =
        isUsedAsNumber(node) || (operator === '+=' && left.type === 'Identifier' && this.startsAsNumber(left));
      // With a number on one side, the other is seldom a string.
      return {
        string: isSum ? 0 : most * (least <= UNSEEN.string ? ODDS.value.stringBesideNumber : 1),
        double: isStep ? double * ODDS.value.step.up : double,
      };
    }
    // A product of whole numbers is boxed too, once it outgrows 32 bits.
    const { quotient, product, smallProduct, power } = ODDS.value.double;
    const floor =
      { '/': quotient, '*': isSmallFactor(left) || isSmallFactor(right) ? smallProduct : product, '**': power }[
        operation
      ] ?? 0;
    return { string: 0, double: Math.max(floor, isStep ? double * ODDS.value.step.down : double) };
  }

  private startsAsNumber(node: AnyNode): boolean {
    const first = this.bindings.variableOf(node)?.references.find((reference) => reference.isWrite());
    const value = first?.writeExpr as AnyNode | undefined;
    return value?.type === 'Literal' && typeof value.value === 'number';
  }

  private once(key: AnyNode | Variable, guess: () => Odds): Odds {
    let odds = this.known.get(key);
    if (odds || this.depth > DEEPEST) return odds ?? UNKNOWN;
    // A value that depends on itself adds nothing to the guess.
    this.known.set(key, NEITHER);
    this.depth++;
    odds = guess();
    this.depth--;
    this.known.set(key, odds);
    return odds;
  }

  /**
   * The guesses made along the way assume that the place has no value yet, as for `a.x` in `a.x -= b.x`, so they are
   * not cached.
   */
  private ofPlace(key: string, values: AnyNode[]): Odds {
    const known = this.places.get(key);
    if (known || this.depth > DEEPEST) return known ?? UNKNOWN;
    const outer = this.known;
    this.places.set(key, NEITHER);
    this.known = new Map();
    this.depth++;
    const odds = this.ofSome(values);
    this.depth--;
    this.known = outer;
    this.places.set(key, odds);
    return odds;
  }

  private ofVariable(variable: Variable): Odds {
    const { defs, references } = variable;
    const given = defs[0]?.type === 'Variable' ? NEITHER : this.ofParameter(variable);
    this.known.set(variable, given);
    const written = references
      .filter((reference) => reference.writeExpr)
      .map(({ identifier, writeExpr }) => {
        const assigner = parentOf(identifier as AnyNode);
        if (assigner?.type === 'AssignmentExpression') return this.ofOperation(assigner);
        const isWhole = assigner?.type === 'VariableDeclarator' && assigner.init === writeExpr;
        return isWhole && assigner.init ? this.of(assigner.init) : UNKNOWN;
      });
    const odds = either([given, ...written]);
    const isNumber = odds.string < 1 && references.some(({ identifier }) => isUsedAsNumber(identifier as AnyNode));
    return isNumber ? { string: 0, double: odds.double } : odds;
  }

  /** What the calls pass, for a function that is only ever called by its name. */
  private ofParameter({ defs: [definition] }: Variable): Odds {
    const owner = definition?.type === 'Parameter' ? (definition.node as AnyNode) : undefined;
    const position = owner && isFunction(owner) ? owner.params.indexOf(definition?.name as never) : -1;
    const calls = owner && position >= 0 ? this.bindings.callsOf(owner) : undefined;
    const passed = calls?.flatMap((call) => call.arguments[position] ?? []) ?? [];
    const isPlain = calls?.every((call) => call.arguments.every(({ type }) => type !== 'SpreadElement'));
    return passed.length > 0 && isPlain ? this.ofSome(passed) : UNKNOWN;
  }

  /** The odds for a parameter, property or element that is assigned these values, and perhaps others. */
  private ofSome(values: AnyNode[]): Odds {
    const all = values.map((value) => this.of(value));
    const most = either([UNSEEN, ...all]);
    const mean = (part: keyof Odds): number => all.reduce((sum, odds) => sum + odds[part], 0) / all.length;
    const blend = (part: keyof Odds): number =>
      Math.min(LIKELY, Math.max(mean(part), most[part] * ODDS.value.oneOfMany, UNSEEN[part]));
    return { string: blend('string'), double: blend('double') };
  }

  private ofMember(node: NodeOf<'MemberExpression'>): Odds {
    const name = lastName(node);
    if (name !== '') {
      const odds = byName(name, false);
      const writes = odds === UNKNOWN ? this.bindings.writesTo(name) : [];
      return writes.length === 0 ? odds : this.ofPlace(name, writes);
    }
    const holder = this.bindings.valueOf(node.object);
    const made = holder.type === 'NewExpression' ? lastName(holder.callee) : '';
    if (/^Float\d+Array$/.test(made)) return DOUBLE;
    if (/^(Int|Uint)\w+Array$/.test(made)) return made === 'Uint32Array' ? NUMBER : NEITHER;
    const elements = holder.type === 'ArrayExpression' ? holder.elements.filter((element) => element !== null) : [];
    // A list that starts with one element is mostly filled later.
    return elements.length > 1 ? this.ofPlace(`[${holder.start}]`, elements) : UNKNOWN;
  }

  private ofExpression(node: AnyNode): Odds {
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'number') return (node.value | 0) === node.value ? NEITHER : DOUBLE;
        return typeof node.value === 'string' ? STRING : NEITHER;
      case 'TemplateLiteral':
        return STRING;
      case 'BinaryExpression':
      case 'AssignmentExpression':
        return this.ofOperation(node);
      case 'UnaryExpression':
        if (node.operator === 'typeof') return STRING;
        return ['-', '+'].includes(node.operator) ? { string: 0, double: this.of(node.argument).double } : NEITHER;
      case 'ConditionalExpression':
        return either([this.of(node.consequent), this.of(node.alternate)]);
      case 'LogicalExpression':
        return either([this.of(node.left), this.of(node.right)]);
      case 'CallExpression': {
        const odds = byName(lastName(calleeOf(node)), true);
        return odds === UNKNOWN && isObject(node, this.callees, MOST_CALLS) ? NEITHER : odds;
      }
      case 'MemberExpression':
        return this.ofMember(node);
      case 'Identifier':
      case 'AwaitExpression':
      case 'ChainExpression':
      case 'SpreadElement':
        return UNKNOWN;
      default:
        return NEITHER;
    }
  }
}

/** Whether `node` makes an object, or calls a function that returned nothing else. */
function isObject(node: AnyNode | null | undefined, callees: Callees, depth: number): boolean {
  if (node?.type !== 'CallExpression')
    return /^(Object|Array|New|This|(Arrow)?Function)Expression$/.test(node?.type ?? '');
  const callee = depth > 0 ? callees.calleeAt(node) : undefined;
  if (!callee || !isFunction(callee)) return false;
  if (callee.async || callee.generator) return true;
  if (callee.expression) return isObject(callee.body, callees, depth - 1);
  const exits = callees
    .flowOf(callee)
    ?.evaluations.filter(({ node, count }) => count > 0 && node.type === 'ReturnStatement');
  return exits?.every(({ node }) => 'argument' in node && isObject(node.argument, callees, depth - 1)) ?? false;
}

function byName(name: string, isCall: boolean): Odds {
  if (GIVES_SMALL.test(name)) return NEITHER;
  if (GIVES_DOUBLE.test(name) && (isCall || /^[A-Z]/.test(name))) return DOUBLE;
  if (!isCall) return UNKNOWN;
  if (GIVES_WHOLE.test(name)) return WHOLE;
  if (/^(Number|abs|min|max)$/.test(name)) return NUMBER;
  return GIVES_STRING.test(name) ? STRING : UNKNOWN;
}

function either(all: Odds[]): Odds {
  return all.reduce(
    (a, b) => ({ string: Math.max(a.string, b.string), double: Math.max(a.double, b.double) }),
    NEITHER,
  );
}

function isUsedAsNumber(node: AnyNode): boolean {
  const parent = parentOf(node);
  return (
    parent?.type === 'UpdateExpression' ||
    (parent?.type === 'BinaryExpression' && /^([-*/%&|^]|<<|>>+)$/.test(parent.operator))
  );
}

function isSmallStep(node: AnyNode): boolean {
  return node.type === 'Literal' && (node.value === 1 || node.value === 2);
}

function isSmallFactor(node: AnyNode): boolean {
  return node.type === 'Literal' && typeof node.value === 'number' && node.value <= 10;
}
