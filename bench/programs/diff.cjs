const { applyPatch, createPatch, diffWords } = require('diff');
const { markdown, size } = require('./inputs.cjs');

const edited = markdown.replaceAll('meadow', 'field').replaceAll('seven ', '');
let total = 0;
for (let round = 0; round < size; round++) {
  total += diffWords(markdown, edited).length + applyPatch(markdown, createPatch('notes.md', markdown, edited)).length;
}
console.log(total);
