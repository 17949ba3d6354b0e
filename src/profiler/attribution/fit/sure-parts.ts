// Works out how many bytes the "sure" emissions, those that always allocate, account for, and what is left for the
// rest.
import { weightOf, type Claimant, type Frame } from './claimant';
import { misfitOf, noiseOf } from './evidence';

/**
 * Bytes beyond the sure emissions' counts are treated as noise, and given to them, up to this many standard deviations.
 */
const NOISE = 3.5;
/** The count of an inlined copy is an estimate, so samples that reach this share of it are enough to confirm it. */
const ROUGH_COUNT = 0.5;
/**
 * Extra slack. With exactly the excess, a sure claimant would sit at its limit, and guesses would still get a few
 * bytes.
 */
const SLACK_MARGIN = 1.1;

export class SureParts {
  /** For each bucket, the bytes of each sure claimant whose count the samples confirm. */
  private readonly parts: { claimant: Claimant; bytes: number }[][];
  private readonly rooms = new Map<number, number[]>();

  /** Call `settle` first, on this frame and on all frames that share a pool with it. */
  constructor(
    private readonly frame: Frame,
    private readonly interval: number,
  ) {
    const { buckets, claimants, totals } = frame;
    this.parts = buckets.map(() => []);
    for (const claimant of claimants) {
      const scale =
        claimant.certainty > 0 && claimant.own.objects > 0 ? borneOut(claimant, interval) * weightOf(claimant) : 0;
      for (const { bucket, bytes } of scale > 0 ? claimant.shares : [])
        this.parts[bucket]?.push({
          claimant,
          bytes: ((buckets[bucket]?.bytes ?? 0) * scale * bytes) / (totals[bucket] ?? 1),
        });
    }
  }

  /** The bytes of each bucket that no emission of a higher certainty accounts for. */
  roomAbove(certainty: number): number[] {
    const leftOf = (bytes: number, at: number): number =>
      (this.parts[at] ?? []).reduce(
        (left, part) => left - (part.claimant.certainty > certainty ? part.bytes : 0),
        bytes,
      );
    const room = this.rooms.get(certainty) ?? this.frame.buckets.map(({ bytes }, at) => Math.max(0, leftOf(bytes, at)));
    this.rooms.set(certainty, room);
    return room;
  }

  /**
   * Lets sure claimants keep excess bytes that may be noise. These would otherwise go to a line that allocates nothing.
   */
  forgiveNoise(): void {
    const room = this.roomAbove(0);
    this.parts.forEach((parts, at) => {
      const left = room[at] ?? 0;
      const claimed = (this.frame.buckets[at]?.bytes ?? 0) - left;
      if (claimed === 0 || left > NOISE * noiseOf(claimed, this.interval)) return;
      for (const { claimant, bytes } of parts) {
        const slack = (SLACK_MARGIN * left * bytes) / claimed;
        claimant.own.slack += slack;
        if (claimant.pool) claimant.pool.together.slack += slack;
      }
    });
  }
}

/** The share of a sure claimant's bytes that its count accounts for, or 0 if it has too few bytes for that count. */
function borneOut(claimant: Claimant, interval: number): number {
  const { count, mostCount, whole, emission } = claimant.claim;
  const sure = claimant.pool?.members.filter(({ certainty }) => certainty > 0) ?? [claimant];
  const sum = (term: (member: Claimant) => number): number => sure.reduce((total, member) => total + term(member), 0);
  const objects = sum((member) => member.own.objects);
  const bytes = sum((member) => member.own.bytes);
  const expected = sum(({ claim }) => claim.count) * emission.rate * (count < whole.count ? ROUGH_COUNT : 1);
  const needed = (expected * bytes) / objects;
  if (!(bytes > needed - NOISE * misfitOf(needed, interval))) return 0;
  return Math.min(1, (whole.count * emission.rate) / objects, (mostCount * emission.rate) / claimant.own.objects);
}
