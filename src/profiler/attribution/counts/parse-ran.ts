// Most of a large library never runs. Coverage tells where those functions end, so the parser can jump over them.
import { Parser, tokTypes, type Node, type Program, type TokenType } from 'acorn';
import type { FunctionCoverage } from '../../agent/protocol';
import { lastAtMost } from '../line-index';
import { parseScript } from '../../syntax';

const LEAST_TEXT = 100_000;
/**
 * Inside a function with more calls than this, nothing is skipped: even a closure that never ran captures variables,
 * which affects the size of the outer function's context.
 */
const FEW_CALLS = 10;

/** The members of acorn's parser that its plugins use and its types leave out. */
interface Tokenizer {
  type: TokenType;
  start: number;
  pos: number;
  parseFunctionBody(node: Node, ...rest: unknown[]): void;
}

/** `parseScript`, with empty bodies for functions that never ran. */
export function parseWhatRan(text: string, functions: FunctionCoverage[]): Program {
  if (text.length < LEAST_TEXT) return parseScript(text);
  const skipped = skippable(text, functions);
  const starts = skipped.map(({ start }) => start);
  const Base = Parser as unknown as new () => Tokenizer;
  class Skipping extends Base {
    override parseFunctionBody(node: Node, ...rest: unknown[]): void {
      const around = skipped[lastAtMost(starts, node.start)];
      // Skip only the function itself, not one nested in its parameters or in its expression body.
      const isIt = around && this.start < around.end && !/\(|=>/.test(text.slice(around.start, node.start));
      if (isIt && this.type === tokTypes.braceL) this.pos = around.end - 1;
      super.parseFunctionBody(node, ...rest);
    }
  }
  return parseScript(text, Skipping as unknown as typeof Parser);
}

function skippable(text: string, functions: FunctionCoverage[]): FunctionCoverage[] {
  const open: FunctionCoverage[] = [];
  const real = functions.filter(({ name }) => !name.startsWith('<'));
  return real
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter((entry) => {
      while ((open.at(-1)?.end ?? Infinity) < entry.end) open.pop();
      if (entry.steps.length > 0) return void open.push(entry);
      return text[entry.end - 1] === '}' && (open.at(-1)?.steps[0]?.[1] ?? 0) <= FEW_CALLS;
    });
}
