// One application, set up in a folder beside its packages, and run plainly or under the profiler.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { connect, createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CACHE } from '../../scripts/other-nodes';
import { CLI } from '../harness';
import { installOnce } from '../install';
import { PACKAGES, type Application } from './applications';

const FOLDER = path.join(CACHE, 'servers');
const HOST = '127.0.0.1';
const CONNECTIONS = 10;
const START_MS = 120_000;

type Autocannon = (options: object) => Promise<{ '2xx': number }> & { on(event: string, listener: () => void): void };

export interface Server {
  /** Sends this many requests, which must all succeed, and gives the requests a second. */
  load(requests: number): Promise<number>;
  /** Resolves once the server has stopped listening and listens again. */
  restarted(): Promise<void>;
}

export class Site {
  readonly folder: string;
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    readonly application: Application,
    private readonly node: string,
  ) {
    installOnce(FOLDER, PACKAGES);
    this.folder = path.join(FOLDER, application.name);
    const PATH = [path.dirname(node), path.join(FOLDER, 'node_modules/.bin'), process.env.PATH].join(path.delimiter);
    this.env = { ...process.env, PATH, NEXT_TELEMETRY_DISABLED: '1', NO_UPDATE_NOTIFIER: '1' };
    rmSync(this.folder, { recursive: true, force: true });
    const files = { 'package.json': '{ "name": "@acme/shop" }', ...application.files };
    for (const [file, text] of Object.entries(files)) this.write(file, text);
    if (application.build) this.run(application.build);
  }

  write(file: string, text: string): void {
    mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    writeFileSync(path.join(this.folder, file), text);
  }

  /** Gives the standard output of a command that must end with `status`. */
  run([command = '', ...args]: string[], status = 0): string {
    const result = spawnSync(command, args, { cwd: this.folder, env: this.env, encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (result.status === status) return result.stdout;
    throw new Error(`${command} ${args.join(' ')} ended with ${result.status}:\n${result.stdout}${result.stderr}`);
  }

  alloclens(...args: string[]): string[] {
    return [this.node, CLI, ...args];
  }

  profiled(out: string, ...flags: string[]): string[] {
    return this.alloclens('profile', '--quiet', '--out', out, ...flags, ...this.application.args);
  }

  plain(): string[] {
    return [this.node, ...this.application.args];
  }

  /** Runs a server for as long as `use` takes, and ends it as Ctrl+C does. */
  async serve<Result>(
    [command = '', ...args]: string[],
    use: (server: Server) => Promise<Result>,
    env = {},
  ): Promise<Result> {
    const port = await freePort();
    const options = { cwd: this.folder, env: { ...this.env, ...env, PORT: String(port) }, detached: true };
    const child = spawn(command, args, { ...options, stdio: ['ignore', 'ignore', 'inherit'] });
    const closed = once(child, 'close');
    const until = async (wanted: boolean): Promise<void> => {
      for (const end = Date.now() + START_MS; (await isListening(port)) !== wanted; await sleep(10))
        if (Date.now() > end || child.exitCode !== null) throw new Error(`${this.application.name} did not start.`);
    };
    try {
      await until(true);
      return await use({
        load: (requests) => load(port, requests),
        restarted: () => until(false).then(() => until(true)),
      });
    } finally {
      if (child.exitCode === null) process.kill(-child.pid!, 'SIGINT');
      await closed;
    }
  }
}

async function load(port: number, amount: number): Promise<number> {
  const autocannon = createRequire(path.join(FOLDER, 'any.js'))('autocannon') as Autocannon;
  const began = performance.now();
  let ended = began;
  const run = autocannon({
    url: `http://${HOST}:${port}/rows?page=1&name=a`,
    amount,
    connections: CONNECTIONS,
    timeout: 60,
  });
  // It reports only at the end of a whole second.
  run.on('response', () => (ended = performance.now()));
  const succeeded = (await run)['2xx'];
  if (succeeded !== amount) throw new Error(`${succeeded} of ${amount} requests succeeded.`);
  return (1000 * amount) / (ended - began);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A connection alone is no request. */
function isListening(port: number): Promise<boolean> {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
