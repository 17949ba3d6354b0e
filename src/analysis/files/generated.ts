// A tool that writes a file says so in a comment at its top. An edit there is lost the next time that the tool runs.
import { oncePerFile } from '../memo';
import type { Source } from '../source';

const MARK =
  /@generated\b|\bDO NOT (EDIT|MODIFY)\b|<auto-?generated|^\W*(auto(matically)?[- ]?generated|(code |file )?generated (by|from|with|file|code|using|automatically))\b|\bthis (file|code|module) (is|was|has been) (an? )?(auto(matically)?[- ]?|machine[- ]|code[- ])?generated\b|\bdo not (edit|modify) (this file|(it )?(manually|directly|by hand))/im;
/** The mark may follow a few directives and imports. */
const HEADER_LINES = 10;

export const isGenerated = oncePerFile(({ program, project }: Source): boolean => {
  const firstCode = program.body[0]?.range[0] ?? Infinity;
  const isMarked = program.comments?.some(
    ({ range, loc, value }) =>
      (range[0] < firstCode || (loc.start.line <= HEADER_LINES && loc.start.column === 0)) && MARK.test(value),
  );
  return Boolean(isMarked || project?.isGenerated);
});
