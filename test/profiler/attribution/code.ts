import assert from 'node:assert/strict';
import { Bodies } from '../../../src/profiler/attribution/bodies';
import { countScripts } from '../../../src/profiler/attribution/counts';
import { parseScript } from '../../../src/profiler/syntax';
import { everyFunction } from '../../../src/profiler/trace/rows';

export const TIMES = 1000;

/** The functions of `text`, as if each of them and each of their branches had run `TIMES` times. */
export function bodiesOf(text) {
  const functions = everyFunction(parseScript(text)).map((one) => ({ ...one, steps: [[one.start, TIMES]] }));
  const script = { url: 'a.js', length: text.length, functions, frames: new Map() };
  const counted = countScripts([script], { textOf: () => text, unreadable: (_, error) => assert.fail(error) });
  const { all } = new Bodies(counted, () => undefined);
  return { all, named: (name) => all.find((body) => body.name === name) ?? assert.fail(`no function ${name}`) };
}
