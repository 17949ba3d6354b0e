// Says why a line allocates, and what to write instead.
import { BY_KIND, CAUSES, UNSURE } from './causes';
import { type Charge, chargesOf } from './charges';
import { expressionOf, groupsOf, heaviestFirst, linesOf } from './lines';
import type { Profile } from './profile';
import { markdownCode } from './table';

export interface Why {
  /** One or two sentences. Code is in backticks, so the text is safe as Markdown too. */
  text: string;
  /** False where the cause is not known. */
  isSpecific: boolean;
}

const REMOVED = 'V8 removes this allocation once it has optimized the function. There is nothing to fix.';
const UNPLACED =
  'These bytes were allocated in the function that starts here, but the exact line is unknown. ' +
  'Profiling with `--no-inlining` may find it.';
const IN_CALL =
  'The bytes come from the call itself: from native code, or from V8 compiling the function on first use. No remedy is known.';

/** The cause that has most of the bytes of one line, among those of its heaviest expression, which tables name. */
export function explain(sites: readonly Charge[]): Why {
  const [heaviest] = heaviestFirst(groupsOf(sites, expressionOf));
  const alike = groupsOf(sites, (site) => whyOf(site).text).filter((group) =>
    group.some((site) => heaviest!.includes(site)),
  );
  return whyOf(heaviestFirst(alike)[0]![0]!);
}

/** For each file's path, the explanation of each of its lines. */
export function explainLines(profile: Profile): Map<string, Map<number, Why>> {
  const byFile = chargesOf(profile).map(
    (charges) => new Map(linesOf(charges).map(({ line, sites }) => [line, explain(sites)])),
  );
  return new Map(profile.files.map(({ path }, at) => [path, byFile[at]!]));
}

function whyOf(site: Charge): Why {
  const { kind, cause = '', calleePackage } = site;
  if (calleePackage !== undefined) {
    const library = calleePackage === 'node' ? 'Node' : markdownCode(calleePackage);
    const from = kind === 'unplaced' ? 'the function that starts here' : 'this line';
    const remedy = 'Call it less often or with less data, and keep a result that does not change.';
    return { text: `The bytes are allocated inside ${library}, which ${from} calls. ${remedy}`, isSpecific: true };
  }
  if (kind === 'unplaced') return { text: UNPLACED, isSpecific: false };
  if (site.optimizedAway) return { text: REMOVED, isSpecific: true };
  if (UNSURE.has(cause)) return { text: UNSURE.get(cause)!, isSpecific: false };
  const named = CAUSES.get(`${cause}/${site.class}`) ?? CAUSES.get(cause);
  // A `super()` call creates an instance without a `new` expression, so its cause selects the text for `new`.
  const text = named ?? BY_KIND.get(`${kind} ${site.class}`) ?? BY_KIND.get(cause === 'new' ? cause : kind);
  if (text === undefined) return { text: IN_CALL, isSpecific: false };
  const names = named ? (site.names ?? [cause.replace(/^(intl\.|\.|new:)/, '')]) : [site.class];
  return { text: text.replace('%', () => listed(names.map(markdownCode))), isSpecific: true };
}

function listed(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}
