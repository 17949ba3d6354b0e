/**
 * The name under which `env` has the search path. Windows ignores the letter case of names, and of several spellings
 * Node gives a child the one that sorts first.
 */
export function pathVariable(env: NodeJS.ProcessEnv, platform: NodeJS.Platform = process.platform): string {
  const spellings = platform === 'win32' ? Object.keys(env).filter((name) => name.toUpperCase() === 'PATH') : [];
  return spellings.sort()[0] ?? 'PATH';
}
