import assert from 'node:assert/strict';
import fs from 'node:fs';
import { CHURN, Project } from '../support/project';
import { IS_WINDOWS } from '../support/system';

describe('alloclens profile', () => {
  it('prints its table on standard error, and leaves standard output to the program', () => {
    const { stdout, stderr, status } = new Project({ 'a.js': `${CHURN}churn(200000); console.log('mine');` }).cli([
      'profile',
      'a.js',
    ]);
    assert.deepEqual([stdout, status], ['mine\n', 0]);
    assert.match(
      stderr,
      /≈[\d.]+ MB[ -]+\d+% +≈\d+k +200,000 +a\.js:4 +Object +churn\.latest = \{ a: i, b: i, c: i \}/,
    );
  });

  // Windows allows no control character in a name.
  for (const code of IS_WINDOWS ? ['202e'] : ['001b', '202e']) {
    it(`spells out U+${code} in a name, and so does lint`, () => {
      const character = String.fromCharCode(Number.parseInt(code, 16));
      const name = `a${character}[31m.js`;
      const project = new Project({ [name]: `${CHURN}churn(200000); for (const x of []) ['a', 'b'].includes(x);` });
      for (const output of [project.cli(['profile', name]).stderr, project.cli(['lint', name]).stdout])
        assert.ok(output.includes(`a\\u${code}[31m.js:`) && !output.includes(character), output);
    });
  }

  const refusals = {
    'a missing script': [['missing.js'], 2, /There is no script missing\.js.*-- before it/],
    'a syntax error': [['broken.js'], 1, /broken\.js did not start: it has a syntax error on line 2/],
    'a syntax error in a module': [['broken.mjs'], 1, /broken\.mjs did not start: it has a syntax error on line 2/],
    'a syntax error in TypeScript': [['broken.ts'], 1, /broken\.ts did not start: syntax error at .*broken\.ts:2:/],
    'a missing import': [['imports.mjs'], 1, /did not start: Cannot find module/],
    'a Node that is none': [['--node', './broken.js', 'fine.js'], 2, /does not run as Node/],
    'a wrong argument for Node': [['--node-arg=--no-such-flag', 'fine.js'], 9, /Node did not start/],
    'a missing command': [['--', 'no-such-command'], 2, /Cannot start "no-such-command"/],
    'a command with no Node in it': [['--', 'hostname'], 2, /started no Node process/],
    'an unknown option': [['--fast', 'fine.js'], 2, /unknown option/],
  };
  for (const [name, [args, status, message]] of Object.entries(refusals)) {
    it(`refuses ${name}, and keeps the last good profile`, () => {
      const broken = '\nconst = 1;';
      const files = {
        'broken.js': broken,
        'broken.mjs': broken,
        'broken.ts': broken,
        'imports.mjs': `import './no.js';`,
      };
      const project = new Project({ ...files, 'fine.js': '', 'out.json': 'the last one' });
      const result = project.cli(['profile', '--out', 'out.json', ...args]);
      assert.match(result.stderr, message);
      assert.deepEqual([result.status, project.read('out.json'), project.leftovers()], [status, 'the last one', []]);
    });
  }

  it('refuses an --out that it cannot write before it runs anything', () => {
    const project = new Project({ 'a.js': `require('fs').writeFileSync('ran', '')` });
    const { status, stderr } = project.cli(['profile', '--out', 'no/folder.json', 'a.js']);
    assert.match(stderr, /Cannot write no\/folder\.json/);
    assert.deepEqual([status, fs.existsSync(project.path('ran'))], [2, false]);
  });
});
