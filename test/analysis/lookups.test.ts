import assert from 'node:assert/strict';
import { globalPath, variableOf } from '../../src/analysis/source/indexed-file';
import { indexSource } from '../../src/analysis/source/indexer';
import { memberName } from '../../src/analysis/syntax/nodes';
import { parse } from '../../src/analysis/syntax/parse';

const index = (text) => indexSource({ text, fileName: 'a.ts' }, parse(text, 'a.ts'));

describe('the name that is called', () => {
  it("in a parameter's default is not a variable of the function's body", () => {
    const source = index('let b;\nfunction f(a = b()) { var b; b(); }');
    const lines = source.calls.map(({ node }) => variableOf(source, node.callee).identifiers[0].loc.start.line);
    assert.deepEqual(lines, [1, 2]);
  });

  it('is known for a private member, and through a cast', () => {
    const { calls } = index("class A { #b() { this.#b(); (this['c'] as any)(); this[d](); } }");
    assert.deepEqual(
      calls.map(({ node }) => memberName(node.callee)),
      ['#b', 'c', undefined],
    );
  });

  it('is a global wherever the file does not declare it', () => {
    const source = index('new Set(); Object.keys(a); (Set) => new Set();');
    assert.deepEqual(
      source.calls.map(({ node }) => globalPath(source, node.callee)),
      ['Set', 'Object.keys', undefined],
    );
  });
});
