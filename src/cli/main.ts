#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { checkOwnNode } from '../profiler/old-node';
import { printable } from '../report/printable';
import { addGateCommands } from './gate-commands';
import { addLintCommand } from './lint/command';
import { addMeasureCommand } from './measure-command';
import { addProfileCommand } from './profile-command';
import { addReportCommand } from './report-command';
import { addTrialCommand } from './trial/command';

const WRONG_CALL = 2;

const program = new Command('alloclens')
  .description('Per-line allocations for JavaScript and TypeScript on Node.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the usage.')
  .hook('preAction', checkOwnNode)
  .exitOverride();
addProfileCommand(program);
addReportCommand(program);
addGateCommands(program);
addMeasureCommand(program);
addLintCommand(program);
addTrialCommand(program);

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    return;
  }
  // Checked by name, not with `instanceof`, since each bundle has its own copy of the class.
  const isInputError = error instanceof Error && error.name === 'InputError';
  console.error(isInputError ? `alloclens: ${printable(error.message)}` : error);
  process.exitCode ||= WRONG_CALL;
});
