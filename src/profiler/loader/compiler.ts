// A worker thread that holds the TypeScript compiler, so that the program's heap and profile hold none of it.
import { workerData } from 'node:worker_threads';
import type { Answer, Compiled, CompilerData, Question, Wanted } from './compiler-client';
import { emit } from './emit';
import { formatOf } from './format';
import { importTarget } from './import-target';
import { outlineOf } from './outline';
import { localFile, prepareResolution } from './resolution';
import { saveCompiled } from './run-files';

const { port, answered, entryIsCommonJs } = workerData as CompilerData;

void prepareResolution().then(() => port.on('message', reply));

function reply(question: Question): void {
  let answer: Answer;
  try {
    answer = { value: valueFor(question) };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    answer = { error: message, code, isSyntax: error instanceof SyntaxError };
  }
  port.postMessage(answer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function valueFor(question: Question): unknown {
  if ('wanted' in question) return compile(question.file, question.wanted);
  return (question.by === 'import' ? importTarget : localFile)(question.specifier, question.file);
}

function compile(file: string, wanted: Wanted): Compiled {
  const format = formatOf(file, wanted);
  if (wanted === 'entry' && format === 'commonjs') Atomics.store(entryIsCommonJs, 0, 1);
  const code = emit(file, format);
  saveCompiled(file, code);
  const { reassignable, imports } = outlineOf(file);
  const passesAllOn = imports.flatMap((each) => (each.passesAllOn ? [each.specifier] : []));
  return { code, format, reassignable, passesAllOn };
}
