// `npm start`: shows the command line on the example, then builds the extension.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import spawn from 'cross-spawn';

const EXAMPLE = 'examples/access-log';
const FINDINGS = 1;

function run(command: string, args: string[], allowed = 0): void {
  const { status, error } = spawn.sync(command, args, { stdio: 'inherit' });
  if (status !== 0 && status !== allowed)
    throw error ?? new Error(`${command} ${args.join(' ')} exited with ${status}`);
}

function alloclens(args: string[], allowed?: number): void {
  console.log(`\n$ alloclens ${args.join(' ')}`);
  run(process.execPath, ['dist/cli.js', ...args], allowed);
}

const scratch = mkdtempSync(path.join(tmpdir(), 'alloclens-start-'));
try {
  const profile = path.join(scratch, 'profile.json');
  run('npm', ['run', '--silent', 'build']);
  alloclens(['profile', '--out', profile, `${EXAMPLE}/main.ts`]);
  alloclens(['lint', '--profile', profile, EXAMPLE], FINDINGS);
  console.log('\n$ npm run package');
  run('npm', ['run', '--silent', 'package']);
  console.log(`
Install the extension with:

    code --install-extension alloclens.vsix

Then open ${EXAMPLE}/main.ts and choose "Profile allocations" in the command palette.`);
} finally {
  rmSync(scratch, { recursive: true });
}
