import ts from 'typescript';

const OPTIONS = {
  strict: true,
  allowJs: true,
  checkJs: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: '/out',
  types: [],
  lib: ['lib.es2022.d.ts'],
  target: ts.ScriptTarget.ES2022,
};

/** Each text's declarations and the codes of its type errors. */
export function compiled(texts: string[], extension: string, more = {}) {
  const options = { ...OPTIONS, ...more };
  const files = new Map(texts.map((text, i) => [`/${i}.${extension}`, text]));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => files.get(name) ?? readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files.keys()].map((name) => {
    const file = program.getSourceFile(name);
    let declarations;
    program.emit(file, (_, text) => (declarations = text));
    // The order of members says nothing of a type.
    const sorted = declarations
      .replace(/[\w"]+( \| [\w"]+)+/g, (union) => union.split(' | ').sort().join(' | '))
      .replace(/( +\w+: \w+;\n)+/g, (members) => members.split('\n').sort().join('\n'));
    return { declarations: sorted, errors: program.getSemanticDiagnostics(file).map(({ code }) => code) };
  });
}
