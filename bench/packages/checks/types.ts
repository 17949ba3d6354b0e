// Compares the declarations and the type errors that a package's own TypeScript gives with the copy's `tsconfig.json`.
import type TypeScript from 'typescript';
import type { Checkout } from '../checkout';
import type { Origin } from '../tooling';
import { added, type Baseline, describe, firstDifference, type Problem } from './baseline';

interface Compiled {
  /** By the source file. */
  declarations: Map<string, string>;
  errors: Problem[];
}

/** TypeScript turns these tags into imports, and also copies the comment if the statement below it is emitted. */
const IMPORT_TAGS = /^\/\*\*(\s*\*?\s*@import .*)+\s*\*\/\r?\n/gm;

export function typeBaseline(checkout: Checkout): Baseline | undefined {
  const { types, tooling } = checkout.entry;
  if (!types) return undefined;
  // No entry point leads to a package's tests, and they get fixes too.
  const roots = [...types, ...checkout.findings.filter(({ fixable }) => fixable).map(({ file }) => file)];
  const origin: Origin = tooling.files?.['tsconfig.json'] ? 'stand-in' : 'own';
  const before = compile(checkout, roots);
  if (before.declarations.size === 0) throw new Error('No declaration was emitted.');
  return {
    summary: `tsc, ${origin}: ${before.declarations.size} files, ${before.errors.length} type errors`,
    files: [...before.declarations.keys()],
    differences: () => compare(before, compile(checkout, roots)),
  };
}

function compile(checkout: Checkout, roots: string[]): Compiled {
  const ts = checkout.load<typeof TypeScript>('typescript');
  const program = ts.createProgram(
    roots.map((file) => checkout.pathOf(file)),
    optionsOf(checkout, ts),
  );
  const sources = program
    .getSourceFiles()
    .filter(({ fileName }) => checkout.files.includes(checkout.relative(fileName)));
  const declarations = new Map<string, string>();
  const errors = sources.flatMap((source) => {
    const file = checkout.relative(source.fileName);
    const checked = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    const keep = (_name: string, text: string): unknown => declarations.set(file, text.replace(IMPORT_TAGS, ''));
    const { diagnostics } = program.emit(source, keep, undefined, true);
    return [...checked, ...diagnostics].map(({ code, start = 0, messageText }) => ({
      rule: `TS${code}`,
      file,
      line: source.getLineAndCharacterOfPosition(start).line + 1,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));
  });
  return { declarations, errors };
}

function optionsOf(checkout: Checkout, ts: typeof TypeScript): TypeScript.CompilerOptions {
  const { config } = ts.parseConfigFileTextToJson('tsconfig.json', checkout.read('tsconfig.json')) as {
    config: object;
  };
  const { options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, checkout.folder);
  if (errors[0]) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, ' '));
  return {
    ...options,
    noEmit: false,
    incremental: false,
    declaration: true,
    declarationMap: false,
    emitDeclarationOnly: true,
    // Users read the comments of declarations, and a constant can come between a function and its comment.
    removeComments: false,
    // Whatever `@types` the other packages of the install bring is none of this one's.
    types: options.types ?? [],
  };
}

function compare(before: Compiled, after: Compiled): string[] {
  const keyOf = ({ file, rule }: Problem): string => `${file} ${rule}`;
  const files = new Set([...before.declarations.keys(), ...after.declarations.keys()]);
  return [
    ...added(before.errors, after.errors, keyOf).map((error) => `new error: ${describe(error)}`),
    ...added(after.errors, before.errors, keyOf).map((error) => `lost error: ${describe(error)}`),
    ...[...files].flatMap((file) =>
      firstDifference(
        `declarations of ${file}`,
        before.declarations.get(file) ?? '',
        after.declarations.get(file) ?? '',
      ),
    ),
  ];
}
