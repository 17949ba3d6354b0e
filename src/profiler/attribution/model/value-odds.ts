// Guesses from the code alone whether a value is a string or a fraction. Only those allocate in arithmetic.
import type { AnyNode } from 'acorn';
import type { Variable } from 'eslint-scope';
import { calleeOf, lastName, parentOf, type NodeOf } from '../syntax';
import type { Bindings } from './bindings';

export interface Odds {
  string: number;
  /** A number that is no 32-bit integer, and so is boxed on the heap. */
  double: number;
}

const UNKNOWN: Odds = { string: 0.3, double: 0.15 };
const STRING: Odds = { string: 1, double: 0 };
const DOUBLE: Odds = { string: 0, double: 0.9 };
const NEITHER: Odds = { string: 0, double: 0 };
const WHOLE: Odds = { string: 0, double: 0.08 };

const GIVES_STRING =
  /^(String|toString|toFixed|join|substring|substr|trim\w*|pad\w+|repeat|replace(All)?|to(Lower|Upper)Case|charAt|fromC\w+|stringify|toISOString)$/;
const GIVES_SMALL =
  /^(length|size|indexOf|lastIndexOf|findIndex|charCodeAt|codePointAt|push|search|imul|clz32|sign|index|lastIndex)$/;
const GIVES_WHOLE = /^(floor|ceil|round|trunc|parseInt)$/;
const GIVES_DOUBLE =
  /^(random|sqrt|cbrt|a?sinh?|a?cosh?|a?tanh?|atan2|exp|log\w*|pow|hypot|fround|parseFloat|now|getTime|UTC|PI|E|LN\d+|SQRT\w+)$/;

export class ValueOdds {
  private readonly known = new Map<AnyNode | Variable, Odds>();

  constructor(private readonly bindings: Bindings) {}

  of(node: AnyNode): Odds {
    const variable = this.bindings.variableOf(node);
    const key = variable ?? node;
    let odds = this.known.get(key);
    if (!odds) {
      // A value that depends on itself adds nothing to the guess.
      this.known.set(key, variable?.defs[0]?.type === 'Parameter' ? UNKNOWN : NEITHER);
      odds = variable ? this.ofVariable(variable) : this.ofExpression(node);
      this.known.set(key, odds);
    }
    return odds;
  }

  /** For `a OP b` and `a OP= b`. */
  ofOperation({ operator, left, right }: NodeOf<'BinaryExpression' | 'AssignmentExpression'>): Odds {
    const operation = /^[-+*/%]+=$|^>>>=$/.test(operator) ? operator.slice(0, -1) : operator;
    if (operation === '=') return this.of(right);
    if (operation === '>>>') return { string: 0, double: right.type === 'Literal' && right.value !== 0 ? 0 : 0.5 };
    if (!['+', '-', '*', '/', '%', '**'].includes(operation)) return NEITHER;
    const [a, b] = [this.of(left), this.of(right)];
    const double = Math.max(a.double, b.double);
    if (operation === '+') {
      if (a.string === 1 || b.string === 1) return STRING;
      // With a number on one side, the other is seldom a string.
      const string = Math.max(a.string, b.string) * (Math.min(a.string, b.string) === 0 ? 0.03 : 1);
      return { string, double: isSmallStep(right) ? double * 0.2 : double };
    }
    const floor = { '/': 0.8, '*': 0.25, '**': 0.4 }[operation] ?? 0;
    return { string: 0, double: Math.max(floor, double * (operation === '%' || isSmallStep(right) ? 0.3 : 1)) };
  }

  private ofVariable({ defs, references }: Variable): Odds {
    const isLocal = defs[0]?.type === 'Variable';
    const all = references
      .filter((reference) => reference.writeExpr)
      .map(({ identifier, writeExpr }) => {
        const assigner = parentOf(identifier as AnyNode);
        if (assigner?.type === 'AssignmentExpression') return this.ofOperation(assigner);
        const isWhole = assigner?.type === 'VariableDeclarator' && assigner.init === writeExpr;
        return isWhole && assigner.init ? this.of(assigner.init) : UNKNOWN;
      });
    return either(isLocal ? all : [...all, UNKNOWN]);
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
      case 'CallExpression':
        return byName(lastName(calleeOf(node)), true);
      case 'MemberExpression':
        return byName(lastName(node), false);
      case 'Identifier':
      case 'AwaitExpression':
      case 'ChainExpression':
        return UNKNOWN;
      default:
        return NEITHER;
    }
  }
}

function byName(name: string, isCall: boolean): Odds {
  if (GIVES_SMALL.test(name)) return NEITHER;
  if (GIVES_DOUBLE.test(name)) return DOUBLE;
  if (isCall && GIVES_WHOLE.test(name)) return WHOLE;
  return isCall && GIVES_STRING.test(name) ? STRING : UNKNOWN;
}

function either(all: Odds[]): Odds {
  return all.reduce(
    (a, b) => ({ string: Math.max(a.string, b.string), double: Math.max(a.double, b.double) }),
    NEITHER,
  );
}

function isSmallStep(node: AnyNode): boolean {
  return node.type === 'Literal' && (node.value === 1 || node.value === 2);
}
