// Run by node.sh, with `--` and then the arguments of the Node that it is about to start.
import { optionsInEnvFiles } from './env-file';

process.stdout.write(optionsInEnvFiles(process.argv.slice(3)) ?? '');
