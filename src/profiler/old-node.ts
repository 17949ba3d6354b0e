// A Node that is too old would fail later, with a message about some missing function.
import { InputError } from '../report/input-error';
import { isOlder, OLDEST_NODE, OLDEST_NODE_FOR_TYPESCRIPT } from './agent/node-version';

interface Node {
  path: string;
  version: string;
}

const CHOOSE = 'Update it, or name another with --node or the setting alloclens.nodePath.';

/** For the Node that runs Alloc Lens itself. */
export function checkOwnNode(): void {
  check({ path: process.execPath, version: process.version }, OLDEST_NODE, '', 'Run it with a newer Node.');
}

/** For the Node that runs the user's program. */
export function checkNode(node: Node): void {
  check(node, OLDEST_NODE, '', CHOOSE);
}

export function checkNodeForTypeScript(node: Node): void {
  check(node, OLDEST_NODE_FOR_TYPESCRIPT, ' to run TypeScript or JSX', CHOOSE);
}

function check({ path, version }: Node, oldest: string, purpose: string, wayOut: string): void {
  if (!isOlder(version, oldest)) return;
  throw new InputError(`${path} is Node ${version}, and Alloc Lens needs Node ${oldest} or later${purpose}. ${wayOut}`);
}
