// Most of this program's allocations are inside a library. Profile it, then open node_modules/marked.
import { marked } from 'marked';

const page = `# Release notes

Some **bold** text, a [link](https://example.com) and \`code\`.

- one item
- another, with *emphasis*

| name | size |
|------|-----:|
| core | 12 kB |
`;

let characters = 0;
for (let round = 0; round < 3000; round++) {
  characters += marked.parse(page).length;
}
console.log(`${characters} characters of HTML`);
