/** `engines` in package.json says the same. */
export const OLDEST_NODE = '20';

/** The built-in loader needs `module.register`. */
export const OLDEST_NODE_FOR_TYPESCRIPT = '20.6';

/** `version` is as in `process.version`. `oldest` is a major version, with or without a minor one. */
export function isOlder(version: string, oldest: string): boolean {
  const [major = 0, minor = 0] = version.slice(1).split('.').map(Number);
  const [oldestMajor = 0, oldestMinor = 0] = oldest.split('.').map(Number);
  return major < oldestMajor || (major === oldestMajor && minor < oldestMinor);
}
