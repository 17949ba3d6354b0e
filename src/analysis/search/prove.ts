// Runs every safety check on what a rule wants moved or rewritten, and plans the fix where all of them pass.
import type { Refusal } from '../escape/refusal';
import type { Uses } from '../escape/uses';
import type { AnalysisOptions } from '../finding';
import { createHoister, type Hoister, type Plan } from '../hoist/hoister';
import { createNamer, type Namer } from '../hoist/names';
import { typeInPlace } from '../hoist/type-in-place';
import { planOf, type Rewrite, type Tools } from '../rewrite/rewrite';
import { roomIn } from '../rewrite/room';
import { dynamicScopeCheck } from '../safety/dynamic-scope';
import { signOfState } from '../safety/signs-of-state';
import { startOrder } from '../safety/start-order';
import { travelCheck } from '../safety/travel';
import { typeCheck } from '../safety/types';
import type { IndexedFile } from '../source/indexed-file';
import type { Node } from '../syntax/nodes';
import { type Container, isContainer } from '../types/constant';
import { checkUses } from '../values/read';
import type { Reading } from '../values/reader';

export interface Prover {
  /** `isMeasured` says that a profile shows the value to take bytes. */
  hoist(node: Node, reading: Reading, moveTo: 'module' | Node, isMeasured: boolean): Refusal | Plan;
  /** For a value that escapes, where a trial run must show that it is never changed. All other checks still apply. */
  hoistOnEvidence(node: Node, reading: Reading): Refusal | Plan;
  rewrite(node: Node, rewrite: Rewrite): Refusal | Plan;
}

const DEPTHS = { never: 'none', auto: 'objects', always: 'all' } as const;
const NO_INPUTS = { inputs: new Map(), deferred: false };

export function createProver(source: IndexedFile, options: AnalysisOptions): Prover {
  const checkScope = dynamicScopeCheck(source);
  const checkTypes = typeCheck(source);
  // Each of these reads the whole file, so a file with nothing to fix does not make them.
  let hoister: Hoister | undefined;
  let checkTravel: ReturnType<typeof travelCheck> | undefined;
  let namer: Namer | undefined;
  const names = (): Namer => (namer ??= createNamer(source, options.houseRules?.longestName));
  const sharedNames = new Map<string, string | undefined>();

  const tools: Tools = {
    roomFor(node, reading) {
      const order = (checkTravel ??= travelCheck(source))(node) ?? startOrder(source, node, reading ?? NO_INPUTS);
      if ('reason' in order) return order;
      if (order.home.kind !== 'frontmatter') return roomIn(source, order, names(), sharedNames);
      return { kind: 'scope', reason: 'the frontmatter runs again for each request', at: node };
    },
    localName: (...wishes) => names().fromWords(wishes, 'local'),
  };

  return {
    hoist(node, reading, moveTo, isMeasured) {
      const { value } = reading;
      const { refusal, aliases, ways }: Uses = isContainer(value)
        ? checkUses(source, node, value)
        : { aliases: [], ways: new Set() };
      const blocker = refusal ?? checkScope(node, aliases) ?? (checkTravel ??= travelCheck(source))(node);
      if (blocker) return blocker;
      const types = checkTypes(node, reading, aliases, moveTo === 'module');
      if ('reason' in types) return types;
      hoister ??= createHoister(source, options, names());
      const slower: Refusal | undefined =
        !isMeasured && isRemovedByV8(reading, ways)
          ? { kind: 'speed', reason: 'V8 optimizes it away, so building it lazily would be slower', at: node }
          : undefined;
      if (moveTo !== 'module') {
        const plan = hoister.aboveLoop({ node, reading, types, statement: moveTo });
        return 'preferred' in plan && plan.preferred.lazy && slower ? slower : plan;
      }
      const order = startOrder(source, node, reading);
      if ('reason' in order) return order;
      if (order.lazy && slower) return slower;
      return hoister.toModule({ node, reading, types, isCopied: ways.has('copied'), ...order });
    },
    hoistOnEvidence(node, reading) {
      const value = reading.value as Container;
      const { refusal, aliases, ways } = checkUses(source, node, value, true);
      const blocker =
        refusal ??
        signOfState(source, node, value) ??
        checkScope(node, aliases) ??
        (checkTravel ??= travelCheck(source))(node);
      if (blocker) return blocker;
      const types = checkTypes(node, reading, aliases, true, typeInPlace(source, node, value));
      if ('reason' in types) return types;
      const order = startOrder(source, node, reading);
      if ('reason' in order) return order;
      const deep = source.hidesObject ? 'none' : DEPTHS[options.freeze ?? 'auto'];
      const target = { node, reading, types: { ...types, keepMutable: true }, isCopied: ways.has('copied'), deep };
      return (hoister ??= createHoister(source, options, names())).toModule({ ...target, ...order });
    },
    rewrite(node, rewrite) {
      const rewritten = checkScope(node, []) ?? rewrite(tools);
      return 'reason' in rewritten ? rewritten : planOf(source, node, rewritten);
    },
  };
}

/** In optimized code, V8 allocates neither a flat array nor a flat object that is only destructured or read by name. */
function isRemovedByV8({ value, works }: Reading, ways: Uses['ways']): boolean {
  if (works || (value.kind !== 'array' && value.kind !== 'object') || value.items.some(isContainer)) return false;
  return value.kind === 'array' || [...ways].every((way) => way === 'unpacked');
}
