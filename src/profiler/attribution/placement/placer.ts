import type { Body } from '../bodies';
import { TOP_LEVEL } from '../counts';
import type { Amount } from '../fit';
import type { SiteModel } from '../model/emission';
import type { Fitted } from '../site-bytes';
import { isFunction } from '../../syntax';
import { causeOf } from './cause';
import { ranBuiltin, type Sampling } from './doubtful-builtin';
import { externalSites } from './external';
import { tagOf } from './jsx';
import { scriptName, type Origin, type OriginalPosition } from './origin';
import { ProfileBuilder, type SiteFigures } from './profile-builder';
import { siteFigures } from './site-figures';
import { sourceFile } from './source-file';

export interface Recorded extends Sampling {
  /** False where the runtime's objects are not of the modelled sizes. */
  knowsSizes: boolean;
  inlining: boolean;
}

type Located = Pick<SiteModel, 'node' | 'offset'>;

/** Puts each function's counts and bytes on the lines of the user's files. */
export class Placer {
  readonly builder = new ProfileBuilder();
  private readonly numbers = new Map<Body, number>();

  constructor(
    private readonly fitted: Fitted,
    private readonly recorded: Recorded,
  ) {}

  /** The function's index in the profile, to which this adds it. */
  numberOf(body: Body): number {
    const number = this.numbers.get(body) ?? this.builder.addFunction(nameOf(body), headOf(body));
    this.numbers.set(body, number);
    return number;
  }

  place(body: Body, sites: SiteModel[]): void {
    const { interval, knowsSizes, inlining } = this.recorded;
    for (const site of sites) {
      const fit = this.fitted.sites.get(site);
      // An object could wrongly seem optimized away if it had an unexpected size, or was inlined into an unknown host.
      const canTell = !fit || (knowsSizes && (fit.mayBeRemoved || !inlining));
      const isBuiltin = ranBuiltin(site, fit, body.buckets, this.recorded);
      const seen = isBuiltin ? site : { ...site, builtin: undefined };
      const all = siteFigures(site, fit, interval, isBuiltin).map((figures) => ({
        ...figures,
        ...causeOf(seen, figures, body.code!.context),
        optimizedAway: figures.optimizedAway && canTell,
      }));
      this.addSites(body, site, all);
    }
    for (const site of externalSites(body)) this.addSites(body, site, [site.figures]);
    this.addUnplaced(body, this.fitted.unplaced.get(body) ?? { objects: 0, bytes: 0 });
  }

  private addSites(body: Body, site: Located, all: Omit<SiteFigures, 'function'>[]): void {
    const { origin } = body.script;
    const { start, end, nameColumn } = (all.length > 0 && origin && extentOf(site, origin)) || {};
    for (const figures of all) {
      const place = start ?? (figures.externalBytes ? headOf(body) : undefined);
      if (place)
        this.builder.addSite(place, end, {
          ...figures,
          ...(nameColumn && { nameColumn }),
          function: this.numberOf(body),
        });
      else this.addUnplaced(body, figures);
    }
  }

  private addUnplaced(body: Body, { objects, bytes }: Amount): void {
    if (bytes === 0) return;
    const head = headOf(body);
    this.builder.addSite(head, head, {
      kind: body.constructs ? 'hidden' : 'unplaced',
      class: body.constructs ?? '(unknown)',
      count: 0,
      exact: true,
      optimizedAway: false,
      function: this.numberOf(body),
      objects,
      bytes,
    });
  }
}

/** A method call that spans several lines is attributed to the line of the method's name. */
function extentOf(
  { node, offset }: Located,
  origin: Origin,
): { start?: OriginalPosition; end?: OriginalPosition; nameColumn?: number } {
  const tag = tagOf(node, origin);
  if (tag) return { start: tag[0], end: tag[1] };
  const [name, end] = [origin.placeOf(offset), origin.endOf(node.end)];
  if (offset <= node.start || !origin.onOneLine(node.start, offset)) return { start: name, end };
  const start = origin.placeOf(node.start);
  const isMethod = node.type === 'CallExpression' && name?.line === start?.line;
  return { start, end, nameColumn: isMethod ? name?.column : undefined };
}

function nameOf({ name, code, script: { origin }, offset, frames: [frame] }: Body): string {
  if (!code) return name || (offset === 0 && frame?.line === 0 ? TOP_LEVEL : '(anonymous)');
  const { node } = code.flow.unit;
  const id = isFunction(node) ? node.id : undefined;
  return (id && origin?.placeOf(id.start)?.name) ?? name;
}

function headOf({ script: { script, origin }, offset, frames: [frame] }: Body): OriginalPosition {
  const file = origin?.file ?? sourceFile(scriptName(script.url), undefined);
  // If the script's text is unavailable, the frame's position may not match the user's file.
  const hasPosition = frame && script.functions.length === 0 && !file.path.startsWith('(');
  const [line, column] = hasPosition ? [frame.line + 1, frame.column + 1] : [1, 1];
  return origin?.placeOf(offset) ?? { file, line: Math.max(1, line), column: Math.max(1, column) };
}
