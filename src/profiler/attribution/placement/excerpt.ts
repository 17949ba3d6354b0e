import type { OriginalPosition } from './origin';

const LONGEST_TEXT = 60;

/**
 * The start of a site's source, on one line. A source map need not mark where an expression ends. The text then runs
 * to the bracket that closes around it, or to the end of its line.
 */
export function excerpt(
  { file, line, column }: OriginalPosition,
  end: OriginalPosition | undefined,
  nameColumn?: number,
): string {
  // Start at the method's name, or every call in a long chain would show the same text.
  if (nameColumn !== undefined && nameColumn - column > LONGEST_TEXT / 2)
    return `…${excerpt({ file, line, column: nameColumn }, end)}`;
  let start = file.lines.offsetAt(line - 1, column - 1);
  // esbuild maps an arrow function to its first parameter.
  if (file.text[start - 1] === '(' && /^[^()]*\)\s*=>/.test(file.text.slice(start, start + LONGEST_TEXT))) start--;
  const known = end?.file === file ? file.lines.offsetAt(end.line - 1, end.column - 1) - start : -1;
  const whole = file.text.slice(start, start + Math.min(known < 0 ? Infinity : known, LONGEST_TEXT + 1));
  const first = (whole.split(/[\r\n]/, 1)[0] ?? '').slice(0, LONGEST_TEXT);
  const text = known < 0 ? beforeStrayBracket(first) : first;
  const isCut = text.length < known || text.length === LONGEST_TEXT;
  return text.replace(/[\s;,]+$|[\uD800-\uDBFF]$/, '') + (isCut ? '…' : '');
}

function beforeStrayBracket(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|"[^"]*"|'[^']*'|[()[\]{}]/g)) {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth < 0 && index > 0) return text.slice(0, index);
  }
  return text;
}
