#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../graph/errors.ts';
import { addBreedCommand } from './breed.ts';
import { addCompileCommand } from './compile.ts';
import { addConvertCommand } from './convert.ts';
import { addEditCommand } from './edit.ts';
import { addEvolveCommand } from './evolve.ts';
import { addInfoCommand } from './info.ts';
import { addNodesCommand } from './nodes.ts';
import { addRenderCommand } from './render.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : BAD_INPUT),
);

const program = new Command('terraloom')
  .description('A node-based terrain editor. With no command, it opens the editor.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
addEditCommand(program);
addRenderCommand(program);
addConvertCommand(program);
addCompileCommand(program);
addInfoCommand(program);
addBreedCommand(program);
addEvolveCommand(program);
addNodesCommand(program);

try {
  const given = process.argv.slice(2);
  const bare = given.length === 0 || /^--(port|no-open)/.test(given[0]);
  await program.parseAsync(bare ? ['edit', ...given] : given, { from: 'user' });
} catch (error) {
  // Commander has printed its own message.
  if (!(error instanceof CommanderError)) console.error(`error: ${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError ? error.exitCode && BAD_USAGE : BAD_INPUT;
}
