import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { Project, ROOT } from '../support/project';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

function tokensOf(file, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(fs.readFileSync(file, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const plainText = ({ tokens, text }) => tokens?.map(plainText).join('') ?? text;

/** As GitHub makes them: a heading that repeats gets -1, -2 and so on. */
function anchorsOf(file) {
  const slugs = tokensOf(file, 'heading').map((heading) =>
    plainText(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function relativeLinks(file) {
  return tokensOf(file, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !/^[a-z]+:/i.test(href));
}

function brokenLinks(file) {
  return relativeLinks(file).filter((href) => {
    const [name, anchor] = href.split('#').map(decodeURIComponent);
    const target = name === '' ? file : path.join(path.dirname(file), name);
    if (!fs.existsSync(target)) return true;
    return anchor !== undefined && target.endsWith('.md') && !anchorsOf(target).includes(anchor);
  });
}

describe("the manual's links", () => {
  it('are found, with and without anchors', () => {
    const links = PAGES.flatMap((page) => relativeLinks(path.join(ROOT, page)));
    assert.ok(links.some((href) => href.includes('#')));
    assert.ok(links.some((href) => !href.includes('#')));
  });

  for (const page of PAGES) it(`resolve: ${page}`, () => assert.deepEqual(brokenLinks(path.join(ROOT, page)), []));

  it('count as broken where the file or the heading is missing', () => {
    const project = new Project({
      'a.md': `# Top\n\n[a](#top) [b](b.md#the---flag-1) [c](#gone) ![d](gone.png) \`[e](code.md)\`\n\n| f |\n|---|\n| [f](b.md#code) |`,
      'b.md': '# The `--flag`\n\n# The `--flag`\n\n```sh\n# code\n```',
    });
    assert.deepEqual(brokenLinks(project.path('a.md')), ['#gone', 'gone.png', 'b.md#code']);
  });
});
