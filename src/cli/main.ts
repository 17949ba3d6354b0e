#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../report/input-error';

const WRONG_CALL = 2;

const program = new Command('alloclens')
  .description('Per-line allocations for JavaScript and TypeScript on Node.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    return;
  }
  console.error(error instanceof InputError ? `alloclens: ${error.message}` : error);
  process.exitCode = WRONG_CALL;
});
