// The constant literals that the proof must refuse because they escape. A trial run can still give evidence for them.
import type { AnalysisOptions, Edit, EscapingLiteral, Shape } from '../finding';
import { type Change, combined } from '../hoist/combine';
import { nounOf } from '../rules/rule';
import { GENERATED_REASON, isGenerated } from '../source/generated';
import { runsOnce } from '../source/homes';
import { globalPath, type IndexedFile, spanOf } from '../source/indexed-file';
import { contains, type Node, T, withWrappers } from '../syntax/nodes';
import { type Constant, fingerprint, isContainer } from '../types/constant';
import { checkUses, isConstant, readValue } from '../values/read';
import type { Reading } from '../values/reader';
import { disablingComments } from './disabling';
import { createProver } from './prove';

export interface Escaping {
  literals: EscapingLiteral[];
  /** Hoists these literals. */
  editsFor: (literals: EscapingLiteral[]) => Edit[];
}

const RULE_BY_KIND = {
  object: 'constant-object',
  array: 'constant-array',
  set: 'constant-collection',
  map: 'constant-collection',
};

export function findEscaping(source: IndexedFile, options: AnalysisOptions): Escaping {
  const isDisabled = disablingComments(source.program.comments ?? []);
  const prover = createProver(source, options);
  const changes = new Map<EscapingLiteral, Change>();
  const literals: EscapingLiteral[] = [];
  let outer: Node | undefined;
  for (const { node, owner, inLoop } of source.candidates) {
    const size = sizeOf(node);
    if (size === undefined || (outer && contains(outer, node)) || (!inLoop && runsOnce(source, owner))) continue;
    const reading = readValue(source, node) ?? emptyCollection(source, node);
    if (!reading || !('items' in reading.value) || !isConstant(source, reading)) continue;
    outer = node;
    const { value } = reading;
    const whole = withWrappers(node);
    const rule = RULE_BY_KIND[value.kind];
    if (options.disabledRules?.includes(rule) || isDisabled(rule, whole.loc.start.line)) continue;
    if (checkUses(source, whole, value).refusal?.kind !== 'escape') continue;
    const { line, column } = spanOf(source, node);
    const literal: EscapingLiteral = {
      ...spanOf(source, whole),
      rule,
      noun: nounOf(value),
      syntax: { type: node.type, size, line, column },
      shape: shapeOf(value),
      valueKey: fingerprint(value),
    };
    const plan =
      options.sparesGenerated && isGenerated(source)
        ? { reason: GENERATED_REASON }
        : prover.hoistOnEvidence(whole, reading);
    if ('reason' in plan)
      literal.reason = 'kind' in plan && plan.kind === 'mutation' ? 'this file may change it' : plan.reason;
    else changes.set(Object.assign(literal, { fix: plan.fixes[0], name: plan.preferred.name }), plan.preferred);
    literals.push(literal);
  }
  return {
    literals,
    editsFor: (chosen) =>
      combined(
        source,
        chosen.flatMap((one) => changes.get(one) ?? []),
      ).edits,
  };
}

/** No rule treats `new Map()` as a constant, because it is normally filled later. */
function emptyCollection(source: IndexedFile, node: Node): Reading | undefined {
  const name = node.type === T.NewExpression && node.arguments.length === 0 && globalPath(source, node.callee);
  if (name !== 'Set' && name !== 'Map') return undefined;
  const value: Constant = name === 'Set' ? { kind: 'set', items: [] } : { kind: 'map', keys: [], items: [] };
  return { value, inputs: new Map(), imports: new Set(), doubts: [], works: false, deferred: false, hasOwnType: false };
}

function sizeOf(node: Node): number | undefined {
  if (node.type === T.ObjectExpression) return node.properties.length;
  if (node.type === T.ArrayExpression) return node.elements.length;
  return node.type === T.NewExpression ? node.arguments.length : undefined;
}

function shapeOf(value: Extract<Constant, { items: unknown }>): Shape {
  const entries = value.kind === 'map' ? value.keys.flatMap((key, at) => [key, value.items[at]!]) : value.items;
  return {
    kind: value.kind,
    parts: entries.flatMap((item, at): Shape['parts'] =>
      isContainer(item) && 'items' in item ? [[value.kind === 'object' ? value.keys[at]! : at, shapeOf(item)]] : [],
    ),
  };
}
