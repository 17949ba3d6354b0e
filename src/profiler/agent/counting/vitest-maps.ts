// From version 5, Vitest compiles a file without its source map, and keeps the map in its worker's state.
import vm from 'node:vm';
import type { Ask } from '../questions';
import { wrapMethod } from '../wrap-method';
import { beforeScript } from './vm-hooks';

interface WithState {
  __vitest_worker__?: {
    evaluatedModules?: { getModuleById?(id: string): { meta?: { sourceMap?: unknown } } | undefined };
  };
}

export function saveVitestMaps(ask: Ask): void {
  if (process.env.VITEST === undefined) return;
  const NewRef = WeakRef;
  // The `vm` pools keep the state in the context of the test file that runs.
  let context: WeakRef<WithState> | undefined;
  wrapMethod(vm, 'createContext', (proceed, args) => {
    const made = proceed(args) as WithState;
    context = new NewRef(made);
    return made;
  });
  beforeScript((text, name) => {
    const state = (globalThis as WithState).__vitest_worker__ ?? context?.deref()?.__vitest_worker__;
    const map = state?.evaluatedModules?.getModuleById?.(name)?.meta?.sourceMap;
    if (typeof map === 'string') ask('hasMap', text, map);
  });
}
