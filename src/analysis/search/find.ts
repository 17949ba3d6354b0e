// Asks of each expression: is it hot, does a rule cover it, and is its fix safe?
import type { Refusal } from '../escape/refusal';
import type { AnalysisOptions, Edit, Finding } from '../finding';
import { type Cost, costsIn, MEASURED_HOT } from '../heat/cost';
import { type Heat, hotOwners, mayHaveHandlers } from '../heat/hot-code';
import { type Change, combined } from '../hoist/combine';
import { RULES } from '../rules';
import type { Report, Rule, RuleContext } from '../rules/rule';
import { GENERATED_REASON, isGenerated } from '../source/generated';
import { runsOnce } from '../source/homes';
import { type IndexedFile, type IndexedNode, spanOf } from '../source/indexed-file';
import { contains, type Node, withWrappers } from '../syntax/nodes';
import { isContainer } from '../types/constant';
import { withLocalsFolded } from '../values/local-constants';
import { isConstant, readValue } from '../values/read';
import { disablingComments } from './disabling';
import { isAboveLimits, isCostly } from './limits';
import { isOffTheHotPath, isWorthShowing } from './noise';
import { createProver } from './prove';

export interface Found {
  findings: Finding[];
  /** Applies the preferred fix of each of these findings, except those that edit the same text as an earlier one. */
  editsFor: (findings: Finding[]) => { edits: Edit[]; applied: number };
}

export function find(source: IndexedFile, options: AnalysisOptions): Found {
  const costs = costsIn(source, options);
  const hot = hotOwners(source);
  const hasHandlers = mayHaveHandlers(source.text);
  const isDisabled = disablingComments(source.program.comments ?? []);
  const prover = createProver(source, options);
  const findings: Finding[] = [];
  const changes = new Map<Finding, Change>();
  /** The expressions that are hoisted or disabled as a whole, or are covered by an earlier finding. */
  let settled: Node[] = [];
  /** The most recent constant that could not be hoisted. */
  let staying: Node | undefined;

  /** Returns false if the report is not worth showing, so that a rule with `goesByBytes` can still be tried. */
  function judge(context: RuleContext, rule: Rule, report: Report, isHot: boolean): boolean {
    const { message, severity, moveTo, rewrite, covers = [] } = report;
    const { reading } = context;
    const node = withWrappers(context.node);
    const cost = report.cost ?? costs.of(node);
    if (!rule.goesByBytes && isOffTheHotPath(source, node)) return false;
    const span = spanOf(source, report.at ?? node);
    // Strings inside a value that cannot be hoisted can still be hoisted. Its other parts belong to the same finding.
    const isInner = !rule.goesByBytes && staying !== undefined && contains(staying, node);
    if (isInner && (!moveTo || isContainer(reading!.value))) return true;
    if (options.disabledRules?.includes(rule.name) || isDisabled(rule.name, span.line) || cost?.optimizedAway) {
      if (reading) settled.push(node);
      return true;
    }

    const finding: Finding = { ...span, rule: rule.name, message, severity, fixes: [] };
    if (cost) finding.cost = { count: cost.count, bytes: cost.bytes };
    if (!isAboveLimits(finding, options)) return true;
    const outcome = moveTo
      ? prover.hoist(node, reading!, moveTo, Boolean(cost?.bytes))
      : rewrite
        ? prover.rewrite(node, rewrite)
        : report.refusal;
    if (outcome && 'fixes' in outcome) {
      if (options.sparesGenerated && isGenerated(source)) finding.refusal = { ...span, reason: GENERATED_REASON };
      else finding.fixes = outcome.fixes;
      if (isCostly(finding, options) && !isGenerated(source)) finding.isForFixAll = true;
      changes.set(finding, outcome.preferred);
      if (moveTo) settled.push(node);
    } else {
      if (!isInner && reading && !rule.goesByBytes) staying = node;
      if (moveTo && (isInner || !isWorthShowing(node, reading!.value, outcome!, isHot, cost))) return false;
      if (moveTo === 'module' && outcome?.kind === 'escape' && 'items' in reading!.value) finding.isForTrial = true;
      if (outcome) refuse(source, finding, outcome, moveTo !== undefined && reading!.value.kind !== 'instance');
    }
    settled.push(...covers);
    if (isAboveLimits(finding, options)) findings.push(finding);
    return true;
  }

  for (const candidate of candidatesIn(source, options)) {
    if (settled.length > 0) settled = settled.filter(({ range }) => range[1] > candidate.node.range[0]);
    if (settled.some((whole) => contains(whole, candidate.node))) continue;
    const cost = costs.of(withWrappers(candidate.node));
    const isCalled = !runsOnce(source, candidate.owner);
    const heat = heatOf(candidate, hot.get(candidate.owner), isCalled ? cost : undefined);
    const when = heat ?? (isCalled && options.scope === 'functions' ? 'on each call' : undefined);
    const mayBeInHandler = hasHandlers && isCalled && /^(Call|New)Expression$/.test(candidate.node.type);
    if (!when && !cost && !mayBeInHandler) continue;
    const context: RuleContext = {
      node: candidate.node,
      source,
      when: when ?? '',
      costs,
      ...valueOf(source, candidate.node),
    };
    let isPassedOn = false;
    for (const rule of RULES) {
      const applies: unknown = rule.goesByBytes
        ? options.measured
        : !isPassedOn && (when || (rule.inHandlers && mayBeInHandler));
      const report: Report | undefined = applies ? rule.check(context) : undefined;
      if (report && judge(context, rule, report, heat !== undefined || !when)) break;
      isPassedOn ||= report !== undefined;
    }
  }
  const fixed = (chosen: Finding[]): Change[] =>
    chosen.flatMap((one) => (one.fixes.length > 0 ? changes.get(one)! : []));
  return {
    findings: findings.sort((a, b) => a.start - b.start),
    editsFor: (chosen) => combined(source, fixed(chosen)),
  };
}

/** In source order, with an outer expression before those inside it. */
function candidatesIn({ candidates, measurables }: IndexedFile, { measured }: AnalysisOptions): IndexedNode[] {
  if (!measured) return candidates;
  return [...candidates, ...measurables].sort(
    ({ node: a }, { node: b }) => a.range[0] - b.range[0] || b.range[1] - a.range[1],
  );
}

function valueOf(source: IndexedFile, node: Node): Pick<RuleContext, 'reading' | 'constant'> {
  const plain = readValue(source, node);
  const folded = plain && plain.inputs.size > 0 ? withLocalsFolded(source, plain) : undefined;
  const reading = folded && isConstant(source, folded) ? folded : plain;
  return { reading, constant: reading && isConstant(source, reading) ? reading.value : undefined };
}

function refuse(source: IndexedFile, finding: Finding, { at, reason }: Refusal, asHint: boolean): void {
  finding.refusal = { ...spanOf(source, at), reason };
  if (asHint) finding.severity = 'hint';
}

function heatOf({ inLoop }: IndexedNode, heat: Heat | undefined, cost: Cost | undefined): string | undefined {
  if (inLoop) return 'on each iteration of the loop';
  if (heat === 'callback') return 'for each item';
  if (heat === 'reached') return 'on each call, and this function is called from a loop';
  return (cost?.count ?? 0) >= MEASURED_HOT ? 'on each call' : undefined;
}
