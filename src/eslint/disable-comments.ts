// ESLint drops a finding that an `eslint-disable` comment covers, but it cannot take it out of another finding's fix.
// The comments are read here because ESLint 8 has no way to ask for them.
import type { SourceCode } from 'eslint';
import type { Finding } from '../analysis/finding';

type Comment = ReturnType<SourceCode['getAllComments']>[number];

interface Directive {
  kind: string;
  /** An empty list means all rules. */
  ruleIds: string[];
  comment: Comment;
}

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s([^]*))?$/;
const REASON = /\s-{2,}\s/;

/** The result tells whether a finding is turned off, given the rule's name in the config. */
export function disableComments(sourceCode: SourceCode): (finding: Finding, ruleId: string) => boolean {
  const directives = sourceCode.getAllComments().flatMap((comment) => directiveIn(comment) ?? []);
  return ({ line, start }, ruleId) => {
    let isOff = false;
    for (const { kind, ruleIds, comment } of directives) {
      if (ruleIds.length > 0 && !ruleIds.includes(ruleId)) continue;
      if (kind === 'disable-line' && comment.loc!.start.line === line) return true;
      if (kind === 'disable-next-line' && comment.loc!.end.line + 1 === line) return true;
      if ((kind === 'disable' || kind === 'enable') && comment.range![0] < start) isOff = kind === 'disable';
    }
    return isOff;
  };
}

function directiveIn(comment: Comment): Directive | undefined {
  const [, kind, list = ''] = DIRECTIVE.exec(comment.value.split(REASON)[0]!) ?? [];
  if (kind === undefined) return undefined;
  if (comment.type !== 'Block' && !kind.endsWith('-line')) return undefined;
  if (kind === 'disable-line' && comment.loc!.start.line !== comment.loc!.end.line) return undefined;
  const ruleIds = list.split(',').map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2'));
  return { kind, ruleIds: ruleIds.filter((name) => name !== ''), comment };
}
