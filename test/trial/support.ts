import assert from 'node:assert/strict';

/** Runs `alloclens trial`, and gives its result with its rows. */
export function trial(project, paths, command, flags = []) {
  const result = project.cli(['trial', '--format', 'json', ...flags, ...paths, '--', ...command]);
  assert.ok(result.stdout.startsWith('['), result.stderr);
  const rows = JSON.parse(result.stdout);
  return { ...result, rows };
}

export function lineOf(text, marker) {
  const line = text.split('\n').findIndex((one) => one.includes(marker)) + 1;
  assert.ok(line > 0, `no "${marker}"`);
  return line;
}
