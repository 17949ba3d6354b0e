// A large function has thousands of sites that ran a few times each, and hardly a sample for any. Those that would make
// the same thing are fitted as one.
import type { Sizes } from '../model/sizes';
import type { Claim } from './claimant';

/** Below this count, a site has too few samples for them to tell it from its like. */
const LEAST_COUNT_ALONE = 1000;

/** Each claim to fit, with the claims that it stands for. */
export function bundle(claims: Claim[]): [Claim, Claim[]][] {
  const alone: [Claim, Claim[]][] = [];
  const groups = new Map<Sizes, Map<string, Claim[]>>();
  for (const claim of claims) {
    const { count, whole, home, emission } = claim;
    const { sizes, via, inlined, rate, most, certainty, mostBytes } = emission;
    if (home || count >= LEAST_COUNT_ALONE || count < whole.count || mostBytes !== undefined) {
      alone.push([claim, [claim]]);
      continue;
    }
    const alike = groups.get(sizes) ?? new Map<string, Claim[]>();
    const key = `${via}:${inlined}:${rate}:${most}:${certainty}`;
    if (!alike.get(key)?.push(claim)) groups.set(sizes, alike.set(key, [claim]));
  }
  return alone.concat([...groups.values()].flatMap((alike) => [...alike.values()].map(asOne)));
}

function asOne(parts: Claim[]): [Claim, Claim[]] {
  const first = parts[0]!;
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  return [parts.length === 1 ? first : { emission: first.emission, count, mostCount: count, whole: { count } }, parts];
}
