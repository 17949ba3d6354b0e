// Programs that both the suite and the browser tests run.

export const LIBRARY = `exports.grow = function grow(size) {
  return new Array(size).fill(0);
};
exports.times = function times(count, callback) {
  for (let i = 0; i < count; i++) callback(i);
};
`;

export const HOSTILE_FILE = '<img src=x>[f](command:alloclens.clear).js';
export const HOSTILE_FUNCTION = '<b>$(bug)</b>[g](command:alloclens.clear)';

/** About 85 MB in the library from line 4, 25 MB on line 10, and 3 MB of strings on line 11. */
export const HOSTILE_PROGRAM = `const { grow } = require('fat');
const named = {
    '${HOSTILE_FUNCTION}'(i) {
        globalThis.kept = grow(100);
        return label(i);
    },
};
function label(i) {
    if (i >= 0) {
        globalThis.kept = new Set([1, 2, 3]).has(i);
        return \`a label for the row \${i}\`;
    }
}
for (let i = 0; i < 100000; i++) globalThis.label = Object.values(named)[0](i);
`;

/** Does `afterFix` only once its constant has been hoisted. */
export function noticesItsFix(afterFix) {
  return `const fs = require('node:fs');
for (let i = 0; i < 1000; i++) globalThis.kept = new Set([1, 2]).has(i);
if (!fs.readFileSync(__filename, 'utf8').includes('kept = new' + ' Set')) ${afterFix};
`;
}
