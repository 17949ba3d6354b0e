import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { installOnce, nodeOfVersion } from '../../scripts/other-nodes';
import { Project, ROOT } from '../support/project';

function eslintOf(version) {
  const packages = version ? installOnce(`eslint-${version}`, [`eslint@${version}`]) : path.join(ROOT, 'node_modules');
  return path.join(packages, 'eslint');
}

const linterOf = (version) => new (require(eslintOf(version)).Linter)({ configType: 'flat' });
const PLUGIN = path.join(ROOT, 'dist/eslint.js');
const plugin = () => require(PLUGIN);
const hot = (name) => `for (const s of 'ab') log(new Set(['${name}']).has(s));`;
const [A, B] = [hot('a'), hot('b')];
const RULE = 'alloclens/constant-collection';

/** A text, and the lines that must stay as they are. */
const CASES = [
  [`${A} // eslint-disable-line\n${B}`, [A]],
  [`${A} /* eslint-disable-line no-var, ${RULE} */\n${B}`, [A]],
  [`// eslint-disable-next-line ${RULE} -- a reason, at length\n${A}\n${B}`, [A]],
  [`// eslint-disable-next-line -- a reason\n${A}\n${B}`, [A]],
  [`/* eslint-disable-next-line\n  no-var,\n  ${RULE} */\n${A}\n${B}`, [A]],
  [`/* eslint-disable */\n${A}\n/* eslint-enable */\n${B}`, [A]],
  [`/* eslint-disable */\n${A}\n/* eslint-enable ${RULE} */\n${B}`, [A]],
  [`${A}\n/* eslint-disable ${RULE} */\n${B}`, [B]],
  [`${A}\n/* eslint-disable , */\n${B}`, [B]],
  [`// eslint-disable\n\n${A}\n${B}`, []],
  [`/* eslint-disabled */\n\n${A}\n${B}`, []],
  [`/* eslint-disable no-var -- not this, ${RULE} */\n\n${A}\n${B}`, []],
  [`/* eslint-disable other/constant-collection */\n\n${A}\n${B}`, []],
];

for (const version of ['8.40.0', '8.57.1', '9.39.1', undefined]) {
  describe(`the plugin's fix under ESLint ${version ?? 'of this checkout'}`, () => {
    let linter;
    before(function () {
      this.timeout(300000);
      linter = linterOf(version);
    });

    it('leaves exactly the lines that a comment turns off', () => {
      const config = [plugin().configs.recommended, { linterOptions: { reportUnusedDisableDirectives: false } }];
      for (const [text, kept] of CASES) {
        const reported = linter.verify(text, config, 'a.js').filter(({ ruleId }) => ruleId === RULE);
        assert.equal(reported.length, 2 - kept.length, text);
        const { output } = linter.verifyAndFix(text, config, 'a.js');
        assert.deepEqual(
          [A, B].filter((line) => output.includes(line)),
          kept,
          output,
        );
      }
    });

    it('follows the name that the config gives the plugin', () => {
      const config = [{ plugins: { lens: plugin() }, rules: { 'lens/constant-collection': 'warn' } }];
      const { output } = linter.verifyAndFix(
        `/* eslint-disable lens/constant-collection */\n\n${A}\n/* eslint-enable */\n\n${B}`,
        config,
        'a.js',
      );
      assert.deepEqual([output.includes(A), output.includes(B)], [true, false]);
    });
  });
}

describe('the plugin names the version that it needs', function () {
  this.timeout(300000);

  it('of ESLint', () => {
    assert.throws(() => linterOf('8.39.0').verify(A, [plugin().configs.recommended], 'a.js'), /ESLint 8\.40 or later/);
  });

  it('of Node, as ESLint 8 runs on older ones', () => {
    const config = `module.exports = [require(${JSON.stringify(PLUGIN)}).configs.recommended];`;
    const project = new Project({ 'a.js': A, 'eslint.config.js': config });
    const args = [path.join(eslintOf('8.57.1'), 'bin/eslint.js'), 'a.js'];
    assert.match(spawnSync(nodeOfVersion('18.20.8'), args, project.options()).stderr, /needs Node 20 or later/);
  });
});
