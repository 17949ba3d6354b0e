// A large function can have thousands of sites that each ran a few times and have almost no samples. Sites that would
// allocate the same thing are fitted as one bundle.
import type { Sizes } from '../model/sizes';
import type { Claim } from './claimant';

/** Below this count, a site has too few samples to be distinguished from similar sites. */
const LEAST_COUNT_ALONE = 1000;

/** Returns each claim to fit, paired with the original claims that it represents. */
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
