// Asks of each expression: is it hot, does a rule cover it, and is its fix safe?
import { isFixed, isTopLevel } from './bindings';
import { isContainer } from './constant';
import { type Cost, costLookup } from './cost';
import { disablingComments } from './disabling';
import type { AnalysisOptions, Edit, Finding } from './finding';
import { type Heat, hotOwners } from './heat';
import type { Hoist } from './hoist/hoister';
import { isOffTheHotPath, isWorthShowing } from './noise';
import { createProver } from './prove';
import { RULES } from './rules';
import type { Report, Site } from './rules/rule';
import type { Refusal } from './safety/refusal';
import { type Place, type Source, spanOf } from './source';
import { contains, type Node, T, withWrappers } from './syntax';
import { withLocalsFolded } from './values/local-constants';
import { readValue } from './values/read';
import type { Reading } from './values/reader';

/** Evaluations from which a profile makes a function hot, wherever it is called from. */
const MEASURED_HOT = 1000;

export interface Found {
  findings: Finding[];
  /** Applies the preferred fix of each of these findings. */
  editsFor: (findings: Finding[]) => Edit[];
}

export function find(source: Source, options: AnalysisOptions): Found {
  const costOf = costLookup(source, options.measured);
  const hot = hotOwners(source);
  const isDisabled = disablingComments(source.program.comments ?? []);
  const prover = createProver(source, options);
  const findings: Finding[] = [];
  const hoists = new Map<Finding, Hoist>();
  /** The last expression that is moved or turned off as a whole, and the last one that stays. */
  let settled: Node | undefined;
  let staying: Node | undefined;

  for (const place of source.candidates) {
    if (settled && contains(settled, place.node)) continue;
    const node = withWrappers(place.node);
    const cost = costOf(node);
    const heat = heatOf(place, hot.get(place.owner), cost);
    const when = heat ?? (place.owner.type !== T.Program && options.scope === 'functions' ? 'on each call' : undefined);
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
    const finding: Finding = Object.assign(span, { rule, message, severity, fixes: [] });
    if (cost) finding.cost = { count: cost.count, bytes: cost.bytes };
    const outcome = moveTo ? prover.prove(node, reading!, moveTo, Boolean(cost?.bytes)) : report.refusal;
    if (outcome && 'fixes' in outcome) {
      finding.fixes = outcome.fixes;
      hoists.set(finding, outcome.preferred);
      settled = node;
    } else {
      if (!isInner && reading) staying = node;
      if (moveTo && (isInner || !isWorthShowing(node, reading!.value, outcome!, heat !== undefined, cost))) continue;
      if (outcome) refuse(source, finding, outcome, moveTo !== undefined && reading!.value.kind !== 'instance');
    }
    findings.push(finding);
  }
  return { findings, editsFor: (chosen) => prover.edits(chosen.flatMap((finding) => hoists.get(finding) ?? [])) };
}

function isConstant(source: Source, { inputs, doubts }: Reading): boolean {
  for (const input of inputs.keys()) if (!isTopLevel(input) || !isFixed(source, input)) return false;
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

function heatOf({ owner, inLoop }: Place, heat: Heat | undefined, cost: Cost | undefined): string | undefined {
  if (inLoop) return 'on each turn of the loop';
  if (heat === 'callback') return 'for each item';
  if (heat === 'reached') return 'on each call, and a loop reaches this function';
  return owner.type !== T.Program && (cost?.count ?? 0) >= MEASURED_HOT ? 'on each call' : undefined;
}
