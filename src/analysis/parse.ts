import { analyze as analyzeScopes, type ScopeManager } from '@typescript-eslint/scope-manager';
import { parse as parseEstree, TSError } from '@typescript-eslint/typescript-estree';
import type { Analysis } from './finding';
import type { TSESTree } from './syntax';

export const MAX_SOURCE_LENGTH = 16 * 1024 * 1024;

export interface Parsed {
  program: TSESTree.Program;
  scopes: ScopeManager;
}

export function parse(text: string, fileName: string): Parsed {
  const program = parseEstree(text, {
    // The parser knows lower-case extensions only, and needs no more of the path.
    filePath: `source${/\.[cm]?[jt]sx?$/i.exec(fileName)?.[0].toLowerCase() ?? '.js'}`,
    range: true,
    loc: true,
    comment: true,
    jsDocParsingMode: 'none',
    loggerFn: false,
    suppressDeprecatedPropertyWarnings: true,
  });
  // A CommonJS file has a scope of its own too, so both kinds resolve names as a module does.
  return { program, scopes: analyzeScopes(program, { sourceType: 'module', lib: [] }) };
}

/** Words an error that the text caused, and throws any other again. */
export function failureOf(error: unknown): NonNullable<Analysis['failure']> {
  if (error instanceof TSError) {
    return { kind: 'syntax', message: error.message, line: error.lineNumber, column: error.column + 1 };
  }
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return { kind: 'limit', message: 'The code is nested too deeply to analyse.', line: 1, column: 1 };
  }
  throw error;
}
