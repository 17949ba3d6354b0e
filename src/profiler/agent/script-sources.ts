import { existsSync } from 'node:fs';
import type { Debugger } from 'node:inspector';
import path from 'node:path';
import { writeWhole } from './files';
import { RUN_FILES, type Recording, type RecordedScript } from './protocol';
import type { Thread } from './threads';

/**
 * Saves the text of each script as V8 ran it, after any loader, and fills in the scripts' `details`.
 * Only for the end of a thread or of its coverage: an enabled debugger doubles what `await` allocates, and disabling it discards all coverage.
 */
export async function saveSources(thread: Thread, recording: Recording, folder: string): Promise<void> {
  const scripts = new Map(recording.scripts.map((script) => [script.id, script]));
  thread.on<Debugger.ScriptParsedEventDataType>(
    'Debugger.scriptParsed',
    ({ scriptId, hash, startLine, startColumn }) => {
      const script = scripts.get(scriptId);
      if (script) script.details = { hash, startLine, startColumn };
    },
  );
  await Promise.all([thread.call('Debugger.enable'), thread.call('Debugger.setSkipAllPauses', { skip: true })]);

  const sampled = new Set(recording.frames.map((frame) => frame.scriptId));
  const wanted = new Map<string, string>();
  for (const script of recording.scripts) {
    if (script.details && (sampled.has(script.id) || hasCountsToShow(script))) {
      wanted.set(path.join(folder, RUN_FILES.sources, script.details.hash), script.id);
    }
  }
  await Promise.all(
    [...wanted].map(async ([file, scriptId]) => {
      if (existsSync(file)) return;
      const answer = await thread.call<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId });
      writeWhole(file, answer.scriptSource);
    }),
  );
}

/** A dependency that was only loaded has nothing to show. */
export function hasCountsToShow({ url, functions }: Omit<RecordedScript, 'id'>): boolean {
  if (!/[\\/]node_modules[\\/]/.test(url)) return true;
  return functions.some(
    ({ start, steps }) => steps.length > 0 && (start > 0 || steps.some(([, change]) => change > 1)),
  );
}
