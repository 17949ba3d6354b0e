// Asks of each expression: is it constant, is it hot, does a rule cover it, and is it safe to share?
import { type Constant, constantOf, type Container, isContainer } from './constant';
import { type Cost, costLookup } from './cost';
import type { AnalysisOptions, Edit, Finding } from './finding';
import { type Heat, hotOwners } from './heat';
import { createHoister, type Hoist } from './hoist/hoister';
import { RULES } from './rules';
import { dynamicScopeCheck } from './safety/dynamic-scope';
import { earlyCallCheck } from './safety/import-cycle';
import type { Refusal } from './safety/refusal';
import { travelCheck } from './safety/travel';
import { typeCheck } from './safety/types';
import { checkUses } from './safety/uses';
import { type Place, type Source, spanOf } from './source';
import { contains, type Node, T, withWrappers } from './syntax';

/** Evaluations from which a profile makes a function hot, wherever it is called from. */
const MEASURED_HOT = 1000;

export interface Found {
  findings: Finding[];
  /** Applies the preferred fix of every finding. */
  edits: Edit[];
}

export function find(source: Source, options: AnalysisOptions): Found {
  const rules = RULES.filter(({ name }) => !options.disabledRules?.includes(name));
  const costOf = costLookup(options.measured);
  const hot = hotOwners(source);
  const findings: Finding[] = [];
  const hoists: Hoist[] = [];
  let prover: Prover | undefined;
  let outer: Node | undefined;

  for (const place of source.candidates) {
    if (outer && contains(outer, place.node)) continue;
    const value = constantOf(source, place.node);
    if (!value || !isContainer(value)) continue;
    const node = (outer = withWrappers(place.node));
    const span = spanOf(source, node);
    const cost = costOf(span);
    const when = frequency(place, hot.get(place.owner), cost, options);
    const rule = rules.find((candidate) => candidate.match(value));
    if (!when || !rule || cost?.optimizedAway) continue;

    const { noun, severity } = rule.match(value)!;
    const measured = cost && { cost: { count: cost.count, bytes: cost.bytes } };
    const finding = { ...span, rule: rule.name, message: `This constant ${noun} is built again ${when}.`, ...measured };
    prover ??= createProver(source, options);
    const outcome = prover.prove(node, value);
    if ('fixes' in outcome) {
      findings.push({ ...finding, severity, fixes: outcome.fixes });
      hoists.push(outcome.preferred);
    } else if (isWorthShowing(node, value, outcome, cost)) {
      findings.push({
        ...finding,
        severity: 'hint',
        fixes: [],
        refusal: { ...spanOf(source, outcome.at), reason: outcome.reason },
      });
    }
  }
  return { findings, edits: prover?.edits(hoists) ?? [] };
}

interface Prover {
  prove(node: Node, value: Container): Refusal | { preferred: Hoist; fixes: Finding['fixes'] };
  edits(hoists: Hoist[]): Edit[];
}

/** Each check reads the whole file once, so a file with nothing to report does not make one. */
function createProver(source: Source, options: AnalysisOptions): Prover {
  const hoister = createHoister(source, options.freeze);
  const checkScope = dynamicScopeCheck(source);
  const checkTravel = travelCheck(source);
  const checkTypes = typeCheck(source);
  const runsEarly = earlyCallCheck(source);
  return {
    edits: (hoists) => hoister.edits(hoists),
    prove(node, value) {
      const uses = checkUses(source, node, value);
      const types = uses.refusal ?? checkScope(node) ?? checkTravel(node) ?? checkTypes(node, value, uses.aliases);
      if ('reason' in types) return types;
      const plan = hoister.plan({ node, value, types, lazy: runsEarly(node) });
      return (
        plan ?? { kind: 'types', reason: 'the constant would need a type that cannot be worked out here', at: node }
      );
    },
  };
}

function frequency(
  { owner, inLoop }: Place,
  heat: Heat | undefined,
  cost: Cost | undefined,
  { scope }: AnalysisOptions,
): string | undefined {
  if (inLoop) return 'on each turn of the loop';
  if (heat === 'callback') return 'for each item';
  if (heat === 'reached') return 'on each call, and a loop reaches this function';
  if (owner.type === T.Program) return undefined;
  return scope === 'functions' || (cost?.count ?? 0) >= MEASURED_HOT ? 'on each call' : undefined;
}

/** Code that returns `{ ok: true }` or counts in `[0, 0]` means to make a new value, and advice on it is noise. */
function isWorthShowing(node: Node, value: Container, { kind }: Refusal, cost: Cost | undefined): boolean {
  const { parent } = node;
  if (parent?.type === T.AssignmentExpression && (parent.operator === '??=' || parent.operator === '||=')) return false;
  if (kind === 'mutation') return !isBlank(value);
  if (kind !== 'escape') return true;
  const isLookedInto =
    parent?.type === T.VariableDeclarator || parent?.type === T.MemberExpression || parent?.type === T.ForOfStatement;
  return (isLookedInto && !isBlank(value)) || value.kind === 'set' || value.kind === 'map' || (cost?.bytes ?? 0) > 0;
}

function isBlank(value: Constant): boolean {
  if (value.kind === 'primitive') return ['', '0', 'false', 'null', 'undefined'].includes(value.text);
  return value.kind !== 'regex' && value.items.every(isBlank);
}
