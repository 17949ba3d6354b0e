import { PROFILE_FORMAT, PROFILE_VERSION, type Profile } from '../../src/report/profile';

/** A profile of one function, in which each line has made the given bytes. */
export function profileOf(bytesByLine: number[], run = {}): Profile {
  const sites = bytesByLine.map((bytes, at) => ({
    line: at + 1,
    column: 1,
    function: 0,
    kind: 'array' as const,
    class: 'Array',
    text: `[${at}]`,
    count: bytes / 50,
    exact: true,
    objects: bytes / 50,
    bytes,
    optimizedAway: false,
  }));
  return {
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    run: {
      command: ['app.js'],
      cwd: '/project',
      node: 'v20.0.0',
      startedAt: '2026-01-01T00:00:00.000Z',
      durationMs: 1000,
      state: 'complete',
      exitCode: 0,
      signal: null,
      processes: 1,
      threads: 1,
      samplingInterval: 4096,
      warnings: [],
      ...run,
    },
    files: [{ path: '/project/app.js', package: null, hash: null, sites }],
    functions: [{ file: 0, name: 'main', line: 1, column: 1 }],
    calls: [{ parent: -1, function: 0, bytes: bytesByLine.reduce((sum, bytes) => sum + bytes, 0) }],
  };
}
