import { Parser, type Node, type Options } from 'acorn';

/** The members of acorn's parser that its plugins use and its types leave out. */
interface Parts {
  nextToken(): void;
  parseMaybeAssign(): Node;
  parseExprAtom(): Node;
  parseClassElement(allowsSuper: boolean): Node;
}

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

/** The length of the function, class or method that `text` starts with. */
export function firstFunctionLength(text: string): number | undefined {
  const attempt = (parse: (parser: Parts) => Node): Node | undefined => {
    try {
      const parser = new (Parser as unknown as new (options: Options, text: string) => Parts)(OPTIONS, text);
      parser.nextToken();
      return parse(parser);
    } catch {
      return undefined;
    }
  };
  // Parsed as a full expression, a declaration would continue into a next line that starts with a bracket.
  const isDeclaration = /^(async\s+)?(function[\s*(]|class[\s{])/.test(text);
  const node = attempt((parser) => (isDeclaration ? parser.parseExprAtom() : parser.parseMaybeAssign()));
  const isWhole = node && /(Function|Class)Expression$/.test(node.type);
  return (isWhole ? node : attempt((parser) => parser.parseClassElement(true)))?.end;
}
