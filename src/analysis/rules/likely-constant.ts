// import { Kind } from './kind';  …  new Set([Kind.A, Kind.B]).has(kind)
// Another module decides whether such a value changes, so only its author can hoist it.
import { isFixed, isTopLevel, kindOf, moduleOf } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { type Node, T } from '../syntax/nodes';
import { isContainer, isSchema } from '../types/constant';
import { checkUses } from '../values/read';
import { isChanged } from '../values/variables';
import { nounOf, type Rule } from './rule';

/** `Kind.Add` and `limits.MAX` are named like constants; `state.now` and `queue` are not. */
const CONSTANT_NAME = /(^|\.)\p{Lu}/u;

export const rule: Rule = {
  name: 'likely-constant',
  summary: 'A value that looks constant, but cannot be proved so, is built repeatedly.',
  help: {
    cost: 'It is made of imports, or of an object that other code can reach, so only its author knows whether it changes.',
    remedy: 'If its parts never change, build it once outside the hot code.',
  },
  check({ source, node, reading, constant, when }) {
    if (!reading || constant || !isContainer(reading.value) || isSchema(reading.value)) return undefined;
    const { value, inputs, doubts } = reading;
    const imports = [...inputs].filter(([input]) => kindOf(input) === 'ImportBinding');
    const others = [...inputs.keys()].filter((input) => kindOf(input) !== 'ImportBinding');
    if (!others.every((input) => isTopLevel(source, input) && isFixed(source, input))) return undefined;
    if (!doubts.every((doubt) => CONSTANT_NAME.test(textOf(source, doubt)) || isSpreadImport(source, doubt)))
      return undefined;
    if (others.some((input) => isChanged(input, source)) || checkUses(source, node, value).refusal) return undefined;
    const at = doubts[0] ?? imports[0]![1];
    return {
      message: `This ${nounOf(value)} looks constant, and is built again ${when}. Hoist it if it is.`,
      severity: value.kind === 'array' || value.kind === 'object' ? 'hint' : 'info',
      refusal: { kind: 'scope', reason: `other code may change \`${textOf(source, at).slice(0, 60)}\``, at },
    };
  },
};

/** `[...tokens.keywords, ...tokens.operators]` joins another module's lists, whatever they are called. */
function isSpreadImport(source: IndexedFile, part: Node): boolean {
  const variable = variableOf(source, part.type === T.MemberExpression ? part.object : part);
  const list = part.parent!.type === T.SpreadElement ? part.parent.parent : undefined;
  const joins = list?.type === T.ArrayExpression && list.elements.length > 1;
  return joins && variable !== undefined && moduleOf(source, variable) !== undefined;
}
