// Keeps names and code from the user's program from being read as links or markup.
import { printable } from '../report/printable';

/** A notification turns `[label](command:…)` into a link, and has no way to escape it. */
export function inNotification(text: string): string {
  return printable(text).replaceAll('](', ']\u200b(');
}

/** A quick pick turns `$(name)` into an icon. */
export function inQuickPick(text: string): string {
  return printable(text).replaceAll('$(', '$\u200b(');
}
