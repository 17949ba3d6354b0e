import type { IndexedFile } from '../source/indexed-file';

/** The file is TypeScript, or JavaScript that shows signs of being checked. */
export function isChecked({ isTypeScript, hasJsdocTypes, project }: IndexedFile): boolean {
  return isTypeScript || hasJsdocTypes || Boolean(project?.checkJs);
}
