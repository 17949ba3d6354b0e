import path from 'node:path';

/** Asks the folder of a file, and then each one above it, until one has an answer. An unsaved file has no folder. */
export function nearest<Answer>(ask: (folder: string) => Answer | undefined): (file: string) => Answer | undefined {
  const answers = new Map<string, Answer | undefined>();
  const from = (folder: string): Answer | undefined => {
    const parent = path.dirname(folder);
    if (!answers.has(folder)) answers.set(folder, ask(folder) ?? (parent === folder ? undefined : from(parent)));
    return answers.get(folder);
  };
  return (file) => (path.isAbsolute(file) ? from(path.dirname(file)) : undefined);
}
