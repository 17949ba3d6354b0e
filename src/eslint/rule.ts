import type { Rule } from 'eslint';
import type { Edit, Finding } from '../analysis/finding';
import type { Rule as AnalysisRule } from '../analysis/rules/rule';
import { applyEdits } from '../analysis/text/edits';
import { fileAnalysis } from './file-analysis';

export function asEslintRule({ name, summary }: AnalysisRule): Rule.RuleModule {
  return {
    meta: {
      type: 'suggestion',
      docs: { description: summary },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
      messages: { finding: '{{text}}', action: '{{text}}' },
    },
    create(context) {
      const analysis = fileAnalysis(context, name);
      return {
        'Program:exit'() {
          const { findings, edits } = analysis();
          const own = findings.filter(({ rule }) => rule === name);
          const fixAll = own.length > 0 ? asOneFix(context.sourceCode.text, edits) : null;
          for (const finding of own) report(context, finding, fixAll);
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, finding: Finding, fixAll: Rule.Fix | null): void {
  const { line, column, endLine, endColumn, message, refusal, fixes } = finding;
  context.report({
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    messageId: 'finding',
    data: { text: message + (refusal ? ` No fix, because ${refusal.reason} (line ${refusal.line}).` : '') },
    // ESLint takes a fix as one range, so all would overlap at the top of the file, and ten passes would fix only ten.
    // So each finding carries the same fix of the whole file, and its own fix is a suggestion.
    fix: fixes.length > 0 ? () => fixAll : undefined,
    suggest: fixes.map(({ title, edits }) => ({
      messageId: 'action',
      data: { text: title },
      fix: () => asOneFix(context.sourceCode.text, edits),
    })),
  });
}

function asOneFix(text: string, edits: Edit[]): Rule.Fix | null {
  if (edits.length === 0) return null;
  const [start, end] = [edits[0]!.start, edits.at(-1)!.end];
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return { range: [start, end], text: applyEdits(text.slice(start, end), shifted) };
}
