// Each fixed component is compiled and rendered by its own framework.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { compileScript, parse } from '@vue/compiler-sfc';
import { transformSync } from 'esbuild';
import { compile } from 'svelte/compiler';
import { analyze, fixAll } from '../../src/analysis';
import { Project } from '../support/project';

const LOOP = "for (const x of xs) if (new Set(['a', 'b']).has(x)) n++;";
/** Renders twice in a new process, and counts the Sets of 'a' and 'b' that are built. */
function rendered(module: string, render: string) {
  const project = new Project({ 'component.mjs': module }, { packages: true });
  const main = `let sets = 0;
globalThis.Set = class extends Set { constructor(items) { super(items); if (items?.length === 2 && items[0] === 'a') sets++; } };
const { default: Component } = await import(${JSON.stringify(pathToFileURL(project.path('component.mjs')).href)});
const render = ${render};
console.log(JSON.stringify({ html: [await render(), await render()], sets }));`;
  project.write('main.mjs', main);
  const { stdout, stderr } = project.node(['main.mjs']);
  assert.ok(stdout, stderr + module);
  return JSON.parse(stdout);
}

const RENDER = {
  vue(text) {
    const { descriptor, errors } = parse(text);
    assert.deepEqual(errors, []);
    const { content } = compileScript(descriptor, { id: 'a', inlineTemplate: true });
    return rendered(
      transformSync(content, { loader: 'ts' }).code,
      "async () => (await import('vue/server-renderer')).renderToString((await import('vue')).createSSRApp(Component))",
    );
  },
  svelte: (text) =>
    rendered(
      compile(text, { generate: 'server', filename: 'A.svelte' }).js.code,
      "async () => (await import('svelte/server')).render(Component).body",
    ),
  async astro(text) {
    const { transform } = await import('@astrojs/compiler');
    // Astro's runtime is the whole framework. What its compiler writes needs only these few functions.
    const runtime = `export const createComponent = (make) => () => make({}, {}, {}), createMetadata = () => ({});
export const render = (strings, ...values) => String.raw(strings, ...values), maybeRenderHead = () => '';`;
    const { code } = await transform(text, { internalURL: 'runtime' });
    const own = transformSync(code, { loader: 'ts' }).code;
    return rendered(
      own.replace('"runtime"', JSON.stringify(`data:text/javascript,${encodeURIComponent(runtime)}`)),
      'Component',
    );
  },
};

describe('a component', () => {
  for (const [kind, title, text] of [
    [
      'vue',
      'a setup script',
      `<script setup>\nconst xs = ['a', 'c'];\nlet n = 0;\n${LOOP}\n</script>\n\n<template><p>{{ n }}</p></template>\n`,
    ],
    [
      'vue',
      'two TypeScript scripts below the template',
      `<template><p v-if="1 < 2">{{ n }}</p></template>\n<script lang="ts">\nconst xs: string[] = ['a'];\n</script>\n<script setup lang="ts">\nlet n: number = 0;\n${LOOP}\n</script>\n<style>p { color: red }</style>`,
    ],
    [
      'vue',
      'a function that v-for calls',
      `<script setup>\nconst known = (x) => new Set(['a', 'b']).has(x);\n</script>\n<template><p v-for="x in 'ac'">{{ known(x) }}</p></template>`,
    ],
    [
      'svelte',
      'an instance script',
      `<script>\n  let { xs = ['a', 'c'] } = $props();\n  let n = $state(0);\n  ${LOOP}\n</script>\n\n<p>{n}</p>\n`,
    ],
    [
      'svelte',
      'the older syntax',
      `<script lang="ts">\n\texport let xs: string[] = ['a'];\n\tlet n = 0;\n\t$: { ${LOOP} }\n</script>\n{#if n<2}<p>{n}</p>{/if}`,
    ],
    [
      'svelte',
      'a module script',
      `<script module>\n  const xs = 'ab';\n</script>\n<script>\n  let n = 0;\n  ${LOOP}\n</script>\n<p>{n}</p>`,
    ],
    [
      'svelte',
      'a function that #each calls',
      `<script>\n  const known = (x) => new Set(['a', 'b']).has(x);\n</script>\n{#each 'ac' as x}{known(x)}{/each}`,
    ],
    ['astro', 'frontmatter', `---\nconst xs = ['a', 'c'];\nlet n = 0;\n${LOOP}\n---\n<p>{n}</p>\n`],
    [
      'astro',
      'frontmatter with no semicolons',
      `---\nimport os from 'node:os'\nconst xs = [os.EOL, 'a']\nlet n = 0\n${LOOP.slice(0, -1)}\n---\n<p>{n}</p>\n`,
    ],
    [
      'astro',
      'a function that a list calls',
      `---\nconst known = (x: string) => new Set(['a', 'b']).has(x);\n---\n<p>{['a', 'c'].map((x) => known(x))}</p>\n`,
    ],
  ]) {
    it(`in .${kind} with ${title} renders the same, and builds its constant once`, async () => {
      const result = fixAll(text, { fileName: `A.${kind}` });
      assert.deepEqual([result.failure, result.fixed], [undefined, 1]);
      const [before, after] = [await RENDER[kind](text), await RENDER[kind](result.text)];
      assert.ok(before.sets > 1);
      assert.deepEqual(after, { html: before.html, sets: 1 }, result.text);
    });
  }

  for (const [kind, wrap] of Object.entries({
    vue: (code) => `<script setup>\n${code}\n</script>\n<template>{{ n }}</template>`,
    svelte: (code) => `<script>\n${code}\n</script>\n{n}`,
    astro: (code) => `---\n${code}\n---\n<p>{n}</p>`,
  })) {
    it(`in .${kind} builds a formatter on first use, and a long table`, async () => {
      const text = wrap(`let n = '';
for (const x of [1000, 2000].filter(Boolean)) {
  n += new Intl.NumberFormat('de').format(x);
  n += {
    1000: ['one', '}'],
    2000: ['two'],
  }[x][0];
  n += /^1;?"[(/]/.test(n);
  n += { a: 1, b: 2 }[n] ?? [
    'a;',
    'b',
  ].join('\\n');
  n += new Map([
    [1000, \`)\`],
  ]).get(x);
}`);
      const result = fixAll(text, { fileName: `A.${kind}` });
      assert.ok(result.fixed >= 5, result.text);
      assert.deepEqual(await RENDER[kind](result.text), await RENDER[kind](text), result.text);
    });
  }

  it('gives a finding the line and column that it has in the whole file', () => {
    const { findings } = analyze(`<template>\r\n<p>é</p>\r\n</template>\r\n<script>\r\n${LOOP}\r\n</script>`, {
      fileName: 'A.vue',
    });
    assert.deepEqual(
      findings.map(({ line, column }) => [line, column]),
      [[5, 25]],
    );
  });

  it('does not move a value away from what each instance has for itself', () => {
    const text =
      "<script setup>\nconst first = ref('a');\nfor (const x of xs) log(new Set([first]).has(x));\n</script>";
    const result = fixAll(text, { fileName: 'A.vue' });
    assert.equal(result.failure, undefined);
    assert.doesNotMatch(result.text, /<script>/);
  });

  it('does not trust a constant that the markup can change', () => {
    const text = `<script>\nconst list = ['a'];\nconst has = (xs) => xs.map((x) => [...list].includes(x));\n</script>\n<a on:click={() => list.push('b')}>{has(['b'])}</a>`;
    const result = fixAll(text, { fileName: 'A.svelte' });
    assert.equal(result.failure, undefined);
    assert.doesNotMatch(result.text, /module/);
  });

  it("fixes each of Astro's client scripts by itself", () => {
    const { text, fixed } = fixAll(
      `<script>\n${LOOP}\n</script>\n<script>\n${LOOP}\n</script>\n<script type="application/json">{"a": 1}</script>`,
      { fileName: 'A.astro' },
    );
    assert.deepEqual([fixed, text.match(/<script>\nconst \w+/g).length], [2, 2]);
  });

  it('names a language that is not read', () => {
    assert.match(analyze('<script lang="coffee">a -> b</script>', { fileName: 'A.vue' }).failure.message, /"coffee"/);
  });
});
