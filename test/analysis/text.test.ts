import assert from 'node:assert/strict';
import { fixAll } from '../../src/analysis';
import { findings, fixedAlike, inLoop } from './programs';

const BEFORE = 'for (;;) /todo/.test(s);\n';
const AFTER = 'for (;;) TODO_PATTERN.test(s);\n';
const CONSTANT = 'const TODO_PATTERN = /todo/;\n';
const fixed = (code) => fixAll(code, { fileName: 'a.cjs' }).text;

describe('the text of a fix', () => {
  // ^ marks where the constant belongs.
  for (const top of [
    '#!/usr/bin/env node\n^',
    '\uFEFF^',
    '/*! Licence */\n^',
    '// Copyright 2020\n// All rights reserved.\n^',
    '// About this file.\n\n^// About the loop.\n',
    '// @ts-check\n^// About the loop.\n',
    '/** @jest-environment jsdom */\n^',
    '/// <reference types="node" />\n^',
    '^// eslint-disable-next-line no-empty\n',
    "'use strict'; // why\n\n^",
    "'use client';\nimport a from 'a';\n\n^/** About the loop. */\n",
    "const log = require('debug')('app');\nconst A = 1;\nconst B = 2;\n\n^",
    "const fs = require('fs');\n\n^run();\nconst b = require('b');\n",
  ]) {
    it(`keeps the top of ${JSON.stringify(top)}`, () => {
      assert.equal(fixed(top.replace('^', '') + BEFORE), top.replace('^', `${CONSTANT}\n`) + AFTER);
    });
  }

  it('keeps line ends, tabs, quotes, comments and the lack of semicolons', () => {
    const code = 'for (;;) {\r\n\tconst verbs = [\r\n\t\t"get", // reads\r\n\t]\r\n\tlog(verbs[0])\r\n}\r\n';
    assert.equal(
      fixed(code),
      '/** @type {readonly string[]} */\r\nconst VERBS = [\r\n\t"get", // reads\r\n]\r\n\r\nfor (;;) {\r\n\tlog(VERBS[0])\r\n}\r\n',
    );
  });

  it('keeps the white space inside a template', () => {
    assert.equal(fixedAlike(inLoop('log([`a\n  b`][0]);')).fixed, 1);
  });

  it('does not run into the code around it', () => {
    for (const code of [
      "'use strict'\n;[1].forEach(() => log(/a/.test('a')))",
      "'use strict';for(let i=0;i<2;i++)for(const x of[1])log(x in{a:1},void[2].length)",
      '[1, 2].forEach((x) => {\n  log(/a/.test(x))\n})',
    ]) {
      assert.ok(fixedAlike(code).fixed > 0);
    }
  });

  it('leaves no semicolon on a line of its own in a file that has none', () => {
    const code = `const W = 3
;[1, 2].forEach((x) => {
  const y = x
  ;[W, 4].forEach((z) => log(y, z))
  log(y)
  new Intl.NumberFormat('en').format(y)
})
;(function () { for (const k of 'ab') log({ a: W }[k]) })()
`;
    const { text, fixed } = fixedAlike(code);
    assert.equal(fixed, 3);
    assert.doesNotMatch(text, /;\s*$|^\s*;[^[(]/m);
  });

  it('drops the parentheses that an arrow function needed for a brace', () => {
    assert.match(fixedAlike("log(['a'].map((x) => ({ a: 1, b: 2 }[x] || 0)));").text, /\(x\) => \w+\[x\] \|\| 0\)\);/);
  });

  it('picks a name that no scope uses', () => {
    assert.match(fixed(`function f(TODO_PATTERN) { ${BEFORE} }`), /;;\) (?!TODO_PATTERN\b)[A-Z_]*TODO[A-Z_]*\.test/);
  });

  it('does not call a shadowed Object', () => {
    assert.equal(fixedAlike(`const Object = 1;\n${inLoop('log({ a: 1 }.a);')}`).fixed, 1);
  });

  it('counts no column for a BOM', () => {
    assert.equal(findings(`\uFEFF${BEFORE}`)[0]!.column, 10);
  });
});
