// Asks of each expression: is it hot, does a rule cover it, and is its fix safe?
import { isFixed, isTopLevel } from './bindings';
import { isContainer } from './constant';
import { type Cost, costLookup } from './cost';
import { disablingComments } from './disabling';
import { isGenerated } from './files/generated';
import type { AnalysisOptions, Edit, Finding } from './finding';
import { type Heat, hotOwners } from './heat';
import { combined, type Hoist } from './hoist/combine';
import { runsOnce } from './homes';
import { isAboveLimits, isCostly } from './limits';
import { isOffTheHotPath, isWorthShowing } from './noise';
import { createProver } from './prove';
import { RULES } from './rules';
import type { Report, Site } from './rules/rule';
import type { Refusal } from './safety/refusal';
import { type Place, type Source, spanOf } from './source';
import { contains, type Node, withWrappers } from './syntax';
import { withLocalsFolded } from './values/local-constants';
import { readValue } from './values/read';
import type { Reading } from './values/reader';

/** Evaluations from which a profile makes a function hot, wherever it is called from. */
const MEASURED_HOT = 1000;

const GENERATED = 'the file is generated';

export interface Found {
  findings: Finding[];
  /** Applies the preferred fix of each of these findings, except those that edit the same text as an earlier one. */
  editsFor: (findings: Finding[]) => { edits: Edit[]; applied: number };
}

export function find(source: Source, options: AnalysisOptions): Found {
  const costOf = costLookup(source, options.measured);
  const hot = hotOwners(source);
  const isDisabled = disablingComments(source.program.comments ?? []);
  const prove = createProver(source, options);
  const findings: Finding[] = [];
  const hoists = new Map<Finding, Hoist>();
  /** The last expression that is moved or turned off as a whole, and the last one that stays. */
  let settled: Node | undefined;
  let staying: Node | undefined;

  for (const place of source.candidates) {
    if (settled && contains(settled, place.node)) continue;
    const node = withWrappers(place.node);
    const cost = costOf(node);
    const isCalled = !runsOnce(source, place.owner);
    const heat = heatOf(place, hot.get(place.owner), isCalled ? cost : undefined);
    const when = heat ?? (isCalled && options.scope === 'functions' ? 'on each call' : undefined);
    if (!when && !cost?.bytes) continue;
    const plain = readValue(source, place.node);
    const folded = plain && plain.inputs.size > 0 ? withLocalsFolded(source, plain) : undefined;
    const reading = folded && isConstant(source, folded) ? folded : plain;
    const constant = reading && isConstant(source, reading) ? reading.value : undefined;
    const site: Site = { node: place.node, source, when: when ?? '', reading, constant, costOf };
    const match = firstMatch(site, when !== undefined);
    if (!match || isOffTheHotPath(source, node)) continue;
    const { rule, report } = match;
    const span = spanOf(source, node);
    // In a value that must stay, strings can still be shared. All else in it is part of the same finding.
    const isInner = staying !== undefined && contains(staying, node);
    if (isInner && (!report.moveTo || isContainer(reading!.value))) continue;
    if (options.disabledRules?.includes(rule) || isDisabled(rule, span.line) || cost?.optimizedAway) {
      if (reading) settled = node;
      continue;
    }

    const { message, severity, moveTo } = report;
    const finding: Finding = { ...span, rule, message, severity, fixes: [] };
    if (cost) finding.cost = { count: cost.count, bytes: cost.bytes };
    if (!isAboveLimits(finding, options)) continue;
    const outcome = moveTo ? prove(node, reading!, moveTo, Boolean(cost?.bytes)) : report.refusal;
    if (outcome && 'fixes' in outcome) {
      if (options.sparesGenerated && isGenerated(source)) finding.refusal = { ...span, reason: GENERATED };
      else finding.fixes = outcome.fixes;
      if (isCostly(finding, options) && !isGenerated(source)) finding.isForFixAll = true;
      hoists.set(finding, outcome.preferred);
      settled = node;
    } else {
      if (!isInner && reading) staying = node;
      if (moveTo && (isInner || !isWorthShowing(node, reading!.value, outcome!, heat !== undefined, cost))) continue;
      if (outcome) refuse(source, finding, outcome, moveTo !== undefined && reading!.value.kind !== 'instance');
    }
    if (isAboveLimits(finding, options)) findings.push(finding);
  }
  const fixed = (chosen: Finding[]): Hoist[] => chosen.flatMap((one) => (one.fixes.length > 0 ? hoists.get(one)! : []));
  return { findings, editsFor: (chosen) => combined(source, fixed(chosen)) };
}

function isConstant(source: Source, { inputs, doubts }: Reading): boolean {
  for (const input of inputs.keys()) if (!isTopLevel(source, input) || !isFixed(source, input)) return false;
  return doubts.length === 0;
}

/** In code that runs few times, only the rules that go by measured bytes apply. */
function firstMatch(site: Site, repeats: boolean): { rule: string; report: Report } | undefined {
  for (const rule of RULES) {
    const report = repeats || rule.goesByBytes ? rule.check(site) : undefined;
    if (report) return { rule: rule.name, report };
  }
  return undefined;
}

function refuse(source: Source, finding: Finding, { at, reason }: Refusal, asHint: boolean): void {
  finding.refusal = { ...spanOf(source, at), reason };
  if (asHint) finding.severity = 'hint';
}

function heatOf({ inLoop }: Place, heat: Heat | undefined, cost: Cost | undefined): string | undefined {
  if (inLoop) return 'on each turn of the loop';
  if (heat === 'callback') return 'for each item';
  if (heat === 'reached') return 'on each call, and a loop reaches this function';
  return (cost?.count ?? 0) >= MEASURED_HOT ? 'on each call' : undefined;
}
