import assert from 'node:assert/strict';
import { assertSampled, NO_JIT, Project } from '../support/project';

describe('lines whose sizes vary', () => {
  for (const [length, mean] of [
    ['100', 100],
    ['60 + (id % 81)', 100],
  ]) {
    it(`new Array(${length}) has its bytes and its leak, and a JSON.stringify beside it has neither`, () => {
      const text = `const cache = (globalThis.cache = new Map());
        function handle(id) {
          cache.set(id, new Array(${length}).fill(id)); // LEAKS
          return JSON.stringify({ id }); // GARBAGE
        }
        for (let id = 0; id < 50000; id++) handle(id);`;
      const { line, profile } = new Project({ 'a.js': text }).profile(['--retained', 'a.js']);
      const [leak, garbage] = ['LEAKS', 'GARBAGE'].map((marker) => line('a.js', marker));
      const arrays = 50000 * (48 + 8 * mean);
      assertSampled(leak, { bytes: arrays }, 0.1);
      assertSampled(leak, { retainedBytes: arrays }, 0.1);
      assert.ok(garbage.count >= 50000, JSON.stringify(garbage.sites));
      assert.ok(garbage.bytes < 0.2 * arrays && garbage.retainedBytes < 0.05 * arrays, JSON.stringify(garbage.sites));
      assert.deepEqual(
        profile.files.flatMap(({ sites }) => sites).filter(({ bytes, retainedBytes }) => !(retainedBytes <= bytes)),
        [],
      );
    });
  }

  for (const [tier, flags] of [
    ['optimized', []],
    ['interpreted', NO_JIT],
  ]) {
    it(`a replace that matches nothing has no share of one that does, in ${tier} code`, () => {
      const text = `function clean(text) {
          const first = text.replace(/\\t/g, '    '); // IDLE
          return first
            .replace(/ /g, '_') // BUSY
            .replace(/&/g, '&amp;'); // CHAINED
        }
        const texts = ['some words with spaces between them', 'and a few more of those, in another text'];
        for (let i = 0; i < 300000; i++) globalThis.kept = clean(texts[i & 1]);`;
      const { line } = new Project({ 'a.js': text }).profile([...flags, 'a.js']);
      const strings = (marker) =>
        line('a.js', marker).sites.reduce((sum, site) => sum + (site.class === 'String' ? site.bytes : 0), 0);
      assert.ok(strings('BUSY') > 300000 * 40);
      for (const marker of ['IDLE', 'CHAINED']) assert.ok(strings(marker) < 0.03 * strings('BUSY'), marker);
    });
  }

  it('built-ins that have no frame of their own are told apart by the lengths of their results', () => {
    const text = `const row = { text: 'x'.repeat(700) }, list = Array.from({ length: 90 }, (_, i) => i);
      for (let i = 0; i < 50000; i++) {
        globalThis.a = row.text.toUpperCase(); // UPPER
        globalThis.b = list.concat(list); // CONCAT
        globalThis.c = JSON.stringify(i); // SHORT
        globalThis.d = new Array(i % 100 === 0 ? 20000 : 3); // MIXED
      }`;
    const { line } = new Project({ 'a.js': text }).profile(['a.js']);
    const bytesEach = (marker) => line('a.js', marker).bytes / 50000;
    for (const [marker, each] of Object.entries({ UPPER: 720, CONCAT: 48 + 8 * 180, MIXED: 48 + 8 * 203 }))
      assertSampled(line('a.js', marker), { bytes: 50000 * each }, 0.1);
    assert.ok(bytesEach('SHORT') < 250, String(bytesEach('SHORT')));
  });

  for (const [form, rows, header] of [
    ['variables', 'const rows', 'const header'],
    ['a destructured text', 'const [, ...rows]', 'const header'],
    ['a destructured header', 'const rows', 'const [header]'],
  ]) {
    it(`a split into a few pieces has no share of one into many, with ${form}`, () => {
      const text = `function parse(text) {
          ${rows} = text.split('\\n'); // MANY
          ${header} = rows[0].split(','); // FEW
          return [header, rows];
        }
        globalThis.kept = parse(Array(200000).fill('2026-01-01,north,some product,12.50').join('\\n'));`;
      const { line } = new Project({ 'a.js': text }).profile(['a.js']);
      const [many, few] = ['MANY', 'FEW'].map((marker) => line('a.js', marker));
      // Each row is a 32-byte view of the text, and has a place in the array.
      assert.ok(many.bytes > 0.8 * 200000 * 40, JSON.stringify(many.sites));
      // The sampling error of the rows, up to a sixth of their bytes, can go to a split whose length is not measured.
      assert.ok(few.bytes < 0.2 * many.bytes, JSON.stringify(few.sites));
    });
  }

  it('retain no more than they allocated, and say so, where the second run does more', () => {
    const text = `const fs = require('node:fs');
      const rows = fs.existsSync('ran') ? 1000000 : 100000;
      fs.writeFileSync('ran', '');
      globalThis.kept = [];
      for (let i = 0; i < rows; i++) kept.push({ a: i, b: i, c: i }); // LEAKS`;
    const { line, profile } = new Project({ 'a.js': text }).profile(['--retained', 'a.js']);
    const leak = line('a.js', 'LEAKS');
    assert.ok(leak.bytes > 0);
    assert.equal(leak.retainedBytes, leak.bytes);
    assert.match(profile.run.warnings.join(), /second run kept \d+ MB more than the first allocated/);
  });
});
