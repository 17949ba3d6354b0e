// `npm start`: shows a measured gain on the example, then builds the extension.
import spawn from 'cross-spawn';
import { demonstrate, EXAMPLE } from './demo';

/** Shows the script's output only if it fails, so that the gain stays on the screen. */
function runScript(name: string): void {
  const { status, error, stdout, stderr } = spawn.sync('npm', ['run', '--silent', name], { encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`npm run ${name} exited with ${status}:\n${stdout}${stderr}`);
}

runScript('build');
demonstrate(console.log);
console.log('\n4. Build the VS Code extension.');
runScript('package');
console.log(`
Install it with:

    code --install-extension alloclens.vsix

Then open ${EXAMPLE}/main.ts and choose "Profile allocations" in the command palette.
For the terminal, run "npm pack" and see docs/find-a-hotspot.md.`);
