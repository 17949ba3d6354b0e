// The functions with which Node reads a position from V8 without a stack trace.
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import type { Internals } from '../internals';
import { isOurScript } from '../our-scripts';
import { replaceMethod, wrapMethod } from '../wrap-method';
import { siteAsWritten } from './call-site';
import { captureSites } from './capture';

interface ErrorPositions {
  scriptResourceName: string;
  sourceLine: string;
  lineNumber: number;
  startColumn: number;
}

interface PlainSite {
  scriptName: string;
  lineNumber: number;
  column?: number;
  columnNumber?: number;
}

type GetCallSites = (frames: number) => PlainSite[];

/** The most that `util.getCallSites` takes. */
const MOST_FRAMES = 200;

export function disguiseCallSites(scripts: RewrittenScripts, internals: Internals): void {
  // For the text in the message of `assert(x)`.
  wrapMethod(internals.binding('errors'), 'getErrorSourcePositions', (proceed, args) => {
    const found = proceed(args) as ErrorPositions | undefined;
    const insertions = found && scripts.find(found.scriptResourceName);
    if (!found || !insertions) return found;
    found.sourceLine = insertions.lineAsWritten(found.lineNumber - 1);
    found.startColumn = insertions.columnAsWritten(found.lineNumber - 1, found.startColumn);
    return found;
  });

  const util = internals.binding('util');
  replaceMethod(util, 'getCallSites', (getCallSites) => (wanted) => {
    const all = (getCallSites as GetCallSites)(MOST_FRAMES);
    const sites: PlainSite[] = [];
    // The binding leaves out one frame, which is now this one and not Node's.
    for (let at = 1; at < all.length && sites.length < (wanted as number); at++) {
      const site = all[at] as PlainSite;
      if (!isOurScript(site.scriptName)) sites[sites.length] = plainSiteAsWritten(site, scripts);
    }
    return sites;
  });

  // For where `node:test` says a test is. The binding looks two frames up, which a wrapper would change.
  replaceMethod(
    util,
    'getCallerLocation',
    () =>
      function getCallerLocation() {
        const found = captureSites(getCallerLocation, 2)?.[1];
        const site = found && siteAsWritten(found, scripts);
        return site && [site.getLineNumber(), site.getColumnNumber(), site.getScriptNameOrSourceURL()];
      },
  );
}

function plainSiteAsWritten(site: PlainSite, scripts: RewrittenScripts): PlainSite {
  const insertions = scripts.find(site.scriptName);
  if (!insertions) return site;
  const column = insertions.columnAsWritten(site.lineNumber - 1, (site.columnNumber ?? site.column ?? 1) - 1) + 1;
  if (site.column !== undefined) site.column = column;
  if (site.columnNumber !== undefined) site.columnNumber = column;
  return site;
}
