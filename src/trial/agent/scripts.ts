// Finds the watched literals in the text that V8 is about to get, through its source map, and puts a call around each.
// So a linter or a compiler in the same command still reads the files as they are.
import type { AnyNode } from 'acorn';
import { MARK } from '../../profiler/agent/counting/insertions';
import { isOurScript } from '../../profiler/agent/our-scripts';
import { Origin, scriptName } from '../../profiler/attribution/placement/origin';
import { Edits } from '../../profiler/counters/edits';
import { eachChild, parseScript } from '../../profiler/syntax';
import { packageOf } from '../../report/paths';
import type { FilePosition, Watched } from '../protocol';

export const RUNTIME = '$allensTrial';

/** Enough to get past our own frames and Node's. */
const FRAMES = 30;
const NEVER_OURS = /^(Literal|TemplateLiteral|UnaryExpression|BinaryExpression|UpdateExpression)$/;

export class Scripts {
  private readonly byPlace: Map<string, number>;
  private readonly files: Set<string>;
  private readonly texts = new Map<string, { given: string; ran: string }>();

  constructor(
    private readonly literals: Watched[],
    private readonly isTracing: boolean,
  ) {
    this.byPlace = new Map(literals.map(({ file, syntax }, at) => [keyOf({ file, ...syntax }), at]));
    this.files = new Set(literals.map(({ file }) => file));
  }

  rewrite(name: string, text: string): string {
    const file = scriptName(name);
    const known = this.texts.get(file);
    if (known?.given === text) return known.ran;
    const isOwn = this.files.has(file) || (packageOf(file) === null && !isOurScript(name));
    const mayHaveLiterals = this.files.has(file) || text.includes('sourceMappingURL=');
    const ran =
      isOwn && (mayHaveLiterals || this.isTracing) && !text.includes(MARK) ? this.withCalls(name, text) : text;
    this.texts.set(file, { given: text, ran });
    return ran;
  }

  /** The innermost place on the stack that is not ours, Node's or a built-in's. */
  caller(): FilePosition | undefined {
    for (const site of callSites()) {
      const name = site.getFileName() ?? '';
      const texts = this.texts.get(scriptName(name));
      if (!texts || isOurScript(name)) continue;
      const origin = originOf(name, texts.given);
      const place = origin.placeOf(origin.offsetOf((site.getLineNumber() ?? 1) - 1, (site.getColumnNumber() ?? 1) - 1));
      if (place) return { file: place.file.path, line: place.line, column: place.column };
    }
    return undefined;
  }

  private withCalls(name: string, text: string): string {
    const edits = new Edits('');
    const origin = originOf(name, text);
    const visit = (node: AnyNode): void => {
      const literal = this.literalAt(node, origin);
      if (literal !== undefined) return edits.wrap(node, () => [`${RUNTIME}.made(${literal},`, ')']);
      if (!this.isTracing || !comparesObjects(node)) return eachChild(node, visit);
      for (const side of ['left', 'right'] as const)
        edits.wrap(node[side], () => (visit(node[side]), [`${RUNTIME}.${side}((`, '))']));
    };
    try {
      visit(parseScript(text));
    } catch {
      // Node will report what is wrong with it, or else its literals count as not run.
      return text;
    }
    return edits.applyTo(text);
  }

  private literalAt(node: AnyNode, origin: Origin): number | undefined {
    const size = sizeOf(node);
    const place = size === undefined ? undefined : origin.placeOf(node.start);
    const literal = place && this.byPlace.get(keyOf({ ...place, file: place.file.path }));
    // A compiler's own literal may be mapped to the same place.
    const syntax = literal === undefined ? undefined : this.literals[literal]!.syntax;
    return syntax?.type === node.type && syntax.size === size ? literal : undefined;
  }
}

function keyOf({ file, line, column }: FilePosition): string {
  return `${line}:${column}:${file}`;
}

function originOf(url: string, text: string): Origin {
  return new Origin({ url, length: text.length, functions: [], frames: new Map() }, text, {
    sourceMaps: true,
    warn: () => undefined,
  });
}

function sizeOf(node: AnyNode): number | undefined {
  if (node.type === 'ObjectExpression') return node.properties.length;
  if (node.type === 'ArrayExpression') return node.elements.length;
  return node.type === 'NewExpression' ? node.arguments.length : undefined;
}

function comparesObjects(node: AnyNode): node is AnyNode & { left: AnyNode; right: AnyNode } {
  if (node.type !== 'BinaryExpression' || !/^[=!]=/.test(node.operator)) return false;
  return [node.left, node.right].every(
    (side) => !NEVER_OURS.test(side.type) && !('name' in side && side.name === 'undefined'),
  );
}

function callSites(): NodeJS.CallSite[] {
  const saved = ['prepareStackTrace', 'stackTraceLimit'].map((key) => [key, Reflect.get(Error, key)] as const);
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: FRAMES });
  const { stack } = new Error() as { stack?: unknown };
  Object.assign(Error, Object.fromEntries(saved));
  return Array.isArray(stack) ? (stack as NodeJS.CallSite[]) : [];
}
