// A tool that writes a file says so in a comment at its top, or minifies it. An edit there is lost at the next build.
import type { IndexedFile } from './indexed-file';
import { oncePerFile } from './memo';

const MARK =
  /@generated\b|\bDO NOT (EDIT|MODIFY)\b|<auto-?generated|^\W*(auto(matically)?[- ]?generated|(code |file )?generated (by|from|with|file|code|using|automatically))\b|\bthis (file|code|module) (is|was|has been) (an? )?(auto(matically)?[- ]?|machine[- ]|code[- ])?generated\b|\bdo not (edit|modify) (this file|(it )?(manually|directly|by hand))/im;
/** The mark may follow a few directives and imports. */
const HEADER_LINES = 10;
/** Nobody writes lines that are this long on average. */
const MINIFIED_LINE = 500;

/** The reason that is shown in place of a fix. */
export const GENERATED_REASON = 'the file is generated';

export const isGenerated = oncePerFile(({ text, program, project }: IndexedFile): boolean => {
  const firstCode = program.body[0]?.range[0] ?? Infinity;
  const isMarked = program.comments?.some(
    ({ range, loc, value }) =>
      (range[0] < firstCode || (loc.start.line <= HEADER_LINES && loc.start.column === 0)) && MARK.test(value),
  );
  return Boolean(isMarked || text.length > MINIFIED_LINE * program.loc.end.line || project?.isGenerated);
});
