import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Project } from '../support/project';

// Each `@` becomes an object literal on a line of its own, which counts its own evaluations.
const { body } = fc.letrec((tie) => {
  const flip = fc.constantFrom('flip()', 'flip()', '!flip()', '(flip() && flip())', '(@ && flip())');
  const join = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
  const [expression, statement, block] = [tie('expression'), tie('statement'), join('{', tie('body'), '}')];
  const looped = fc.oneof(
    statement,
    block,
    join('{', tie('body'), 'if(', flip, ')', fc.constantFrom('break;', 'continue;'), tie('body'), '}'),
  );
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      fc.constant('@'),
      join('(', flip, '?', expression, ':', expression, ')'),
      join('(', flip, fc.constantFrom('&&', '||'), expression, ')'),
      join('(perhaps()??', expression, ')'),
      join('[', expression, ',', expression, ']'),
      fc.constantFrom(
        'perhaps()?.(@)',
        '(slot=perhaps(),slot||=@)',
        '((a=@)=>@)(perhaps())',
        'new (class{a=@;static b=@})',
        '[await 0,@]',
        '(({a=@,b=()=>1})=>a)(flip()?{a:1}:{})',
        'new (class{f=()=>@})().f()',
        '(flip()?1:@)',
        '[...(function*(){yield @;if(flip())return;yield @})()]',
      ),
      fc.constantFrom(
        '[risky(),@]',
        '[JSON.parse(flip()||flip()?"1":"x"),@]',
        '[indirect(),@]',
        '[await rejecting(),@]',
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      join('use(', expression, ');'),
      join('if(', flip, ')', statement),
      join('if(', flip, ')', block, 'else ', statement),
      join('if(', flip, '&&flip())', fc.constantFrom('return @;', 'throw @;', 'break whole;')),
      join('for(let i=0;i<3&&', fc.constantFrom('1', '@'), ';i++,use(@))', looped),
      join('for(const x of [1,@])', looped),
      join('while(', flip, ')', looped),
      join('do ', looped, 'while(', flip, ');'),
      join('for(const y of [1,2])nest:for(const x of [1,2]){if(flip())continue nest;use(@);}'),
      join(
        'switch(+flip()+flip()){case 0:',
        tie('body'),
        'case 1:',
        tie('body'),
        fc.constantFrom('break;', 'break;default:use(@);'),
        '}',
      ),
      join('try', block, 'catch', block),
      join('try', block, 'finally{use(@);}'),
    ),
    body: fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => all.join('')),
  };
});

function instrument(bodies) {
  const functions = bodies.map((text, at) => `async function f${at}(){whole:{${text}}use(@);}`).join('\n');
  let line = 1;
  const counted = functions.replace(/@|\n/g, (mark) =>
    mark === '\n' ? (line++, mark) : `(\n{at:hit(${(line += 2) - 1})}\n)`,
  );
  return `${counted}
    let seed = 7, slot;
    const hits = {};
    function hit(line) { hits[line] = (hits[line] ?? 0) + 1; }
    function flip() { return (seed = (seed * 75 + 74) % 65537) % 5 < 2; }
    function perhaps() { return flip() ? use : undefined; }
    function risky() { if (flip() && flip()) throw 1; }
    function indirect() { risky(); }
    async function rejecting() { risky(); }
    function use(value) { globalThis.kept = value; }
    (async () => {
      for (const f of [${bodies.map((_, at) => `f${at}`)}]) for (let i = 0; i < 40; i++) try { await f(); } catch {}
      console.log(JSON.stringify(hits));
    })();`;
}

describe('counts', () => {
  for (const [name, [keep, leastExact, mostLost]] of Object.entries({
    'with exceptions': [() => true, 0.3, 0.01],
    'without any': [(text) => !/throw|risky|indirect|JSON|rejecting/.test(text), 0.6, 0],
  })) {
    it(`are exact, or marked as an upper bound, in generated programs ${name}`, () => {
      const bodies = fc.sample(body, { seed: 20, numRuns: 600 }).filter((text) => text.length < 1500 && keep(text));
      const project = new Project({ 'a.js': instrument(bodies) });
      const plain = project.node(['a.js']).stdout;
      const hits = JSON.parse(plain);
      const around = (line) =>
        project
          .read('a.js')
          .split('\n')
          .slice(Math.max(0, line - 12), line + 2)
          .join('\n');
      const [withCounters, withCoverage] = ['counters', 'coverage'].map((source) => {
        const run = project.profile(['--counts', source, 'a.js']);
        assert.equal(run.stdout, plain);
        assert.equal(run.profile.run.counts, source);
        const sites = new Map(
          run
            .sitesOf('a.js')
            .filter(({ kind, text }) => kind === 'object' && text.startsWith('{at:'))
            .map((site) => [site.line, site]),
        );
        for (const line of new Set([...sites.keys(), ...Object.keys(hits).map(Number)])) {
          const { count = 0, exact = true } = sites.get(line) ?? {};
          const truth = hits[line] ?? 0;
          if (exact ? count !== truth : count < truth)
            assert.fail(`by ${source}, line ${line} ran ${truth} times, not ${count}:\n${around(line)}`);
        }
        const exact = [...sites.values()].filter((site) => site.exact);
        assert.ok(
          sites.size > 500 && exact.length > leastExact * sites.size,
          `${exact.length} of ${sites.size} are exact`,
        );
        return new Set(exact.map(({ line }) => line));
      });
      const lost = [...withCoverage].filter((line) => !withCounters.has(line));
      // A counter may show a loss that coverage misses, which puts all the code before it in doubt.
      assert.ok(lost.length <= mostLost * withCoverage.size, `exact only by coverage:\n${around(lost[0])}`);
      assert.ok(withCounters.size > withCoverage.size);
    });
  }

  it('add up the expressions that start on a line', () => {
    const { line } = new Project({
      'a.js': `
        const list = [1, 2, 3];
        const mine = { map() {} };
        for (let i = 0; i < 1000; i++) {
          globalThis.a = new Set([i]); // set
          globalThis.b = 'row ' + i + ' of ' + list.length; // chain
          globalThis.c = list
            .filter((x) => x > i) // filter
            .length;
          list[0] = i * 2 + 1; // arithmetic
          mine.map(); // own method
          globalThis.d = 'a plain string'; // plain
        }`,
    }).profile(['a.js']);
    const counts = ['set', 'chain', 'filter', 'arithmetic', 'own method', 'plain'].map(
      (marker) => line('a.js', `// ${marker}`).count,
    );
    assert.deepEqual(counts, [2000, 1000, 2000, 0, 0, 0]);
  });

  it("of a derived class's fields leave out the instances whose constructor threw first", () => {
    const text = `class Late extends Object {
        run = () => 1; // FIELD
        constructor(i) { if (i % 10) throw i; super(); }
      }
      for (let i = 0; i < 1000; i++) try { new Late(i); } catch {}`;
    const { count, exact } = new Project({ 'a.js': text }).profile(['a.js']).line('a.js', 'FIELD');
    assert.deepEqual([count, exact], [100, true]);
  });

  it('do not claim that code behind process.exit() ran', () => {
    const text = `function stop() { process.exit(); }\nglobalThis.a = {}; // before\nstop();\nglobalThis.b = {}; // behind`;
    const { line } = new Project({ 'a.js': text }).profile(['a.js']);
    const claims = (marker) => line('a.js', marker).sites.map(({ exact }) => exact);
    assert.deepEqual([claims('before'), claims('behind')], [[true], [false]]);
  });

  it('say that V8 optimized an allocation away, and not of its escaping twin', () => {
    const { line } = new Project({
      'a.js': `
        function step(i) {
          const local = { x: i, y: 1 }; // removed
          globalThis.kept = { x: i, y: 2 }; // escapes
          return local.x + local.y;
        }
        for (let i = 0; i < 3e7; i++) step(i);`,
    }).profile(['a.js']);
    const claims = (marker) =>
      line('a.js', marker)
        .sites.filter(({ count }) => count > 0)
        .map((site) => [site.count, site.optimizedAway]);
    assert.deepEqual([claims('removed'), claims('escapes')], [[[3e7, true]], [[3e7, false]]]);
  });
});
