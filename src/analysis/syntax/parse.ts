import { analyze as analyzeScopes, type ScopeManager } from '@typescript-eslint/scope-manager';
import { parse as parseEstree, TSError } from '@typescript-eslint/typescript-estree';
import ts from 'typescript';
import type { Analysis } from '../finding';
import { commentsOf } from './comments';
import { isTooDeep, MAX_DEPTH } from './depth';
import type { TSESTree } from './nodes';

export const MAX_SOURCE_LENGTH = 16 * 1024 * 1024;

export interface Parsed {
  program: TSESTree.Program;
  scopes: ScopeManager;
}

export type Scanned = ts.SourceFile & { parseDiagnostics: ts.Diagnostic[] };

/** Octal numbers and escapes such as `010` and `'\033'`, which TypeScript forbids and sloppy JavaScript allows. */
const LEGACY_OCTAL_ERRORS = new Set([1121, 1487, 1488, 1489]);

export function parse(text: string, fileName: string): Parsed {
  return convert(scan(text, fileName));
}

/** TypeScript's own tree, which is a third of the work of parsing. */
export function scan(text: string, fileName: string): ts.SourceFile {
  // The parser knows lower-case extensions only, and needs no more of the path.
  const filePath = `source${/\.[cm]?[jt]sx?$/i.exec(fileName)?.[0].toLowerCase() ?? '.js'}`;
  const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(filePath, text, settings, true) as Scanned;
  file.parseDiagnostics = file.parseDiagnostics.filter(({ code }) => !LEGACY_OCTAL_ERRORS.has(code));
  return file;
}

export function convert(file: ts.SourceFile): Parsed {
  // The parser takes TypeScript's tree in place of text, though its type does not say so.
  const program = parseEstree(file as unknown as string, {
    filePath: file.fileName,
    range: true,
    loc: true,
    loggerFn: false,
    suppressDeprecatedPropertyWarnings: true,
  });
  program.comments = commentsOf(file);
  // A CommonJS file has a scope of its own too, so both kinds resolve names as a module does.
  return { program, scopes: analyzeScopes(program, { sourceType: 'module', lib: [] }) };
}

/** Describes an error that the source text caused, and rethrows any other. */
export function failureOf(error: unknown): NonNullable<Analysis['failure']> {
  if (error instanceof TSError) {
    return { kind: 'syntax', message: error.message, line: error.lineNumber, column: error.column + 1 };
  }
  if (isTooDeep(error)) {
    return {
      kind: 'limit',
      message: `The code is nested too deeply to analyse: the limit is ${MAX_DEPTH} levels.`,
      line: 1,
      column: 1,
    };
  }
  throw error;
}
