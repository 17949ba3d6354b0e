import type { Bucket } from '../../agent/protocol';
import { fitSamples, type Amount } from '../fit/fit';
import type { Flow } from '../counts/flow';
import type { MergedFrame, MergedScript } from '../merge';
import type { Bindings } from '../model/bindings';
import type { SiteModel } from '../model/emission';
import { modelSites } from '../model/sites';
import { ValueOdds } from '../model/value-odds';
import { scriptName, type Origin, type Place } from './origin';
import { ProfileBuilder } from './profile-builder';
import { showsCompression } from '../fit/sample-size';
import { siteFigures } from './site-figures';
import { sourceFile } from './source-file';
import { isFunction } from '../../syntax';
import { ranOptimized, TierPoll } from '../fit/tier';
import { TOP_LEVEL, unitFinder, type Unit } from '../counts/units';

export interface Parsed {
  text: string;
  bindings: Bindings;
  flows: Flow[];
}

interface Modelled {
  flow: Flow;
  frames: MergedFrame[];
  buckets: Bucket[];
  sites: SiteModel[];
  wasOptimized: boolean | undefined;
}

/** Puts each script's counts and samples on the lines of the user's files. */
export class Placer {
  readonly builder = new ProfileBuilder();
  readonly functionOf = new Map<MergedFrame, number>();
  private readonly tiers = new TierPoll();
  private knowsSizes = true;

  constructor(
    readonly interval: number,
    private readonly functionNames: ReadonlySet<string>,
  ) {}

  placeScript(script: MergedScript, origin: Origin | undefined, parsed: Parsed | undefined): void {
    const file = origin?.file ?? sourceFile(scriptName(script.url), undefined);
    const findUnit = unitFinder(parsed?.flows.map((flow) => flow.unit) ?? []);
    const framesOf = new Map<Unit, MergedFrame[]>();
    for (const frame of script.frames.values()) {
      this.knowsSizes &&= !frame.buckets.some(showsCompression);
      const offset = origin?.offsetOf(frame.line, frame.column) ?? 0;
      const unit = findUnit(frame.name, offset);
      if (unit) {
        framesOf.set(unit, [...(framesOf.get(unit) ?? []), frame]);
        continue;
      }
      // Without its text, a position in a file is not known to be one in the user's file.
      const hasPosition = script.functions.length === 0 && !file.path.startsWith('(');
      const fallback = hasPosition ? { line: frame.line + 1, column: frame.column + 1 } : { line: 1, column: 1 };
      const place = origin?.placeOf(offset) ?? {
        file,
        line: Math.max(1, fallback.line),
        column: Math.max(1, fallback.column),
      };
      const number = this.builder.addFunction(
        frame.name || (offset === 0 && frame.line === 0 ? TOP_LEVEL : '(anonymous)'),
        place,
      );
      this.functionOf.set(frame, number);
      // A derived class with no constructor of its own makes its instances in one that V8 supplies.
      const made = frame.name !== '' && parsed?.text.startsWith('class', offset) ? frame.name : undefined;
      this.addUnplaced(place, number, fitSamples([], frame.buckets, 1, this.interval).unplaced, made);
    }
    if (!origin || !parsed) return;
    const { text, bindings, flows } = parsed;
    const context = { text, bindings, odds: new ValueOdds(bindings), functionNames: this.functionNames };
    const sampled: Modelled[] = [];
    for (const flow of flows) {
      const frames = framesOf.get(flow.unit) ?? [];
      const buckets = frames.flatMap((frame) => frame.buckets);
      const sites = modelSites(flow, context, buckets.length > 0);
      const modelled = { flow, frames, buckets, sites, wasOptimized: ranOptimized(sites, buckets, this.interval) };
      if (buckets.length === 0) this.placeUnit(modelled, origin);
      else sampled.push(modelled);
    }
    for (const { sites, wasOptimized } of sampled) this.tiers.add(sites, wasOptimized);
    for (const modelled of sampled) this.placeUnit(modelled, origin);
  }

  private placeUnit({ flow, frames, buckets, sites, wasOptimized }: Modelled, origin: Origin): void {
    const { unit } = flow;
    const head = origin.placeOf(unit.start) ?? { file: origin.file, line: 1, column: 1 };
    const id = isFunction(unit.node) ? unit.node.id : undefined;
    const name = (id && origin.placeOf(id.start)?.name) ?? unit.name;
    let number: number | undefined;
    const functionNumber = (): number => (number ??= this.builder.addFunction(name, head));
    for (const frame of frames) this.functionOf.set(frame, functionNumber());

    const isOptimized = wasOptimized ?? this.tiers.guess(sites);
    const fit = buckets.length > 0 ? fitSamples(sites, buckets, flow.calls, this.interval, isOptimized) : undefined;
    for (const site of sites) {
      for (const figures of siteFigures(site, fit, this.interval)) {
        // An object of an unforeseen size would pass for a removed one.
        const optimizedAway = figures.optimizedAway && (this.knowsSizes || !fit);
        const { node, offset } = site;
        const start = node.start < offset && origin.onOneLine(node.start, offset) ? node.start : offset;
        const place = origin.placeOf(start);
        if (place)
          this.builder.addSite(place, origin.endOf(node.end), {
            ...figures,
            optimizedAway,
            function: functionNumber(),
          });
        else if (figures.bytes > 0) this.addUnplaced(head, functionNumber(), figures);
      }
    }
    if (fit) this.addUnplaced(head, functionNumber(), fit.unplaced);
  }

  private addUnplaced(place: Place, number: number, { objects, bytes }: Amount, made?: string): void {
    if (bytes === 0) return;
    const figures = {
      kind: made ? 'hidden' : 'unplaced',
      class: made ?? '(unknown)',
      count: 0,
      exact: true,
      optimizedAway: false,
    } as const;
    this.builder.addSite(place, place, { ...figures, function: number, objects, bytes });
  }
}
