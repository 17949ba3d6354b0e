// What the emissions that always allocate account for, and so leave to the others.
import { weightOf, type Claimant, type Frame } from './claimant';
import { misfitOf, noiseOf } from './evidence';

/** An excess over the sure emissions' counts that is within this many standard deviations is noise, and is theirs. */
const NOISE = 3.5;
/** The count of an inlined copy is an estimate, so its samples bear it out if they reach this share of it. */
const ROUGH_COUNT = 0.5;
/** A slack of just the excess would leave the fit at its limit, where a guess still gets a little. */
const SLACK_MARGIN = 1.1;

export class SureParts {
  /** For each bucket, what each sure claimant has of it, where the samples bear its count out. */
  private readonly parts: { claimant: Claimant; bytes: number }[][];
  private readonly rooms = new Map<number, number[]>();

  /** For a frame that has been settled, as have the others that its claimants share a pool with. */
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

  /** Lets a sure claimant keep an excess that may be noise, which would otherwise show on a line that allocates nothing. */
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

/** The share of its bytes that a sure claimant's count accounts for, or 0 where it has too few for that count. */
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
