// Declarations that a rewrite adds to the top of a file: a helper function, a cache, or a constant.
import type { Change } from '../hoist/combine';
import type { Namer } from '../hoist/names';
import { placementIn } from '../hoist/placement';
import { needsVar } from '../hoist/style';
import type { StartOrder } from '../safety/start-order';
import { isFixed, isTopLevel } from '../source/bindings';
import type { Home } from '../source/homes';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { T } from '../syntax/nodes';
import { type Code, codeAt } from './code';

export interface Room {
  home: Home;
  /** The indentation of the home's statements. */
  margin: string;
  code: Code;
  /** A `const` here has its value before the code can run. */
  takesConstant: boolean;
  /** The keyword of a variable that is filled on first use. */
  variable: 'let' | 'var';
  /** The first unused name among the candidates, each given as words. The same `key` gets the same name again. */
  name(key: string, kind: 'constant' | 'variable', wishes: string[]): string | undefined;
  declare(name: string, text: string): Pick<Change, 'name' | 'declaration'>;
  /** Whether the file has a function of this name and text, from an earlier fix. */
  hasHelper(name: string, text: string): boolean;
}

export function roomIn(
  source: IndexedFile,
  order: StartOrder,
  namer: Namer,
  names: Map<string, string | undefined>,
): Room {
  const { home, after, lazy, isEarly } = order;
  const placement = placementIn(home, source);
  const isGlobal = home.kind === 'global';
  return {
    home,
    margin: placement.indent,
    code: codeAt(source, placement.indent),
    takesConstant: !lazy && !needsVar(source, home),
    variable: isEarly || needsVar(source, home) ? 'var' : 'let',
    name(key, kind, wishes) {
      const id = `${home.block.range[0]} ${isEarly} ${key}`;
      if (!names.has(id)) names.set(id, namer.fromWords(wishes, kind, isGlobal));
      return names.get(id);
    },
    declare: (name, text) => ({ name, declaration: { text, spot: placement.below(after) } }),
    hasHelper(name, text) {
      const [variable, ...others] = source.scopes.scopes.flatMap(({ set }) => set.get(name) ?? []);
      if (!variable || others.length > 0 || !isTopLevel(source, variable) || !isFixed(source, variable)) return false;
      const { node } = variable.defs[0]!;
      const gist = (code: string): string => code.replace(/\/\*[^]*?\*\/|[\s;,'"{}]/g, '');
      return (
        node.type === T.FunctionDeclaration && node.parent === home.block && gist(textOf(source, node)) === gist(text)
      );
    },
  };
}
