// Keeps names and code from the user's program from being read as links or markup.
import { printable } from '../report/table';

/** A notification turns `[label](command:…)` into a link, and has no way to escape it. */
export function inNotification(text: string): string {
  return printable(text).replaceAll('](', ']\u200b(');
}

/** A Markdown code span, with a fence longer than any run of backticks inside. */
export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence} ${printable(text)} ${fence}`;
}
