import assert from 'node:assert/strict';
import { CallGraph, copiesIn } from '../../../src/profiler/attribution/inlining';
import { hostCopy } from '../../../src/profiler/attribution/inlining/copy';
import { oddsOfMaking } from '../../../src/profiler/attribution/inlining/escape';
import { addGuessed } from '../../../src/profiler/attribution/inlining/guessed';
import { ODDS } from '../../../src/profiler/attribution/model/odds';
import { bodiesOf } from './code';

const FATES = { [ODDS.made.removed]: 'removed', [ODDS.made.unsure]: 'unsure', 1: 'made' };
const PRELUDE = `
  let kept;
  function make() { return { it: 1 }; }
  function pass(value) { return value; }
  function read(value) { return value.it; }
  function keep(value) { kept = value; }
  function Box(inner) { this.inner = inner; }
  function Leaky() { kept = this; }
  const methods = { self() { return this; } };`;

/** What becomes of the first expression that starts with `start`, with every known function inlined into `body`. */
function fateOf(start, body) {
  const text = `${PRELUDE}function host(flag) { ${body} }`;
  const { all, named } = bodiesOf(text);
  const host = hostCopy(named('host'));
  addGuessed(host, new CallGraph(all, []), { odds: 1, depth: Infinity });
  for (const copy of copiesIn(host)) {
    const found = copy.body.code.flow.evaluations.find(({ node }) => text.startsWith(start, node.start));
    if (found) return FATES[oddsOfMaking(found.node, copy)];
  }
  assert.fail(`${start} is not in the host`);
}

describe('following a value through inlined functions', () => {
  for (const [body, fate, start = '{ it'] of [
    ['return make().it;', 'removed'],
    ['const { it } = pass(make()); return it;', 'removed'],
    ['const one = make(); return read(one) + read(one);', 'removed'],
    ['return make().self().it;', 'removed'],
    ['return new Box(make()).inner.it;', 'removed'],
    ['const pair = { a: make(), b: 1 }; kept = pair.b;', 'removed'],
    ['return new Box(1).inner;', 'removed', 'new Box'],
    ['return make();', 'made'],
    ['keep(pass(make()));', 'made'],
    ['unknown(make());', 'made'],
    ['kept = make().self();', 'made'],
    ['kept = new Box(make());', 'made'],
    ['const pair = { a: make(), b: 1 }; kept = pair.a;', 'made'],
    ['const one = make(); kept = () => one;', 'made'],
    ['new Leaky();', 'made', 'new Leaky'],
    ['return (flag ? make() : kept).it;', 'unsure'],
    ['return make()[flag];', 'unsure'],
  ]) {
    it(`${body} leaves it ${fate}`, () => assert.equal(fateOf(start, body), fate));
  }
});
