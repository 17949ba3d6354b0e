// The run that decides whether a literal is changed. The program gets its real values, and each is later compared with
// a copy.
import type { Shape } from '../../analysis/finding';
import { wrapMethod } from '../../profiler/agent/wrap-method';
import { MOST_COMPARED, type Watched } from '../protocol';
import type { Log } from './log';
import { entriesOf, partsOf } from './parts';

interface Copy {
  value: object;
  kind: Shape['kind'];
  contents: unknown[];
}

const { getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
const { is } = Object;
const now = performance.now.bind(performance);

/**
 * A killed worker never reaches its exit, so values are also compared at this interval, using at most a tenth of the
 * time.
 */
const EVERY_MS = 100;
const PAUSE_RATIO = 10;

export function compareValues(literals: Watched[], log: Log): { made(literal: number, value: object): object } {
  /** Undefined once a literal has been seen to change. */
  const copies: (Copy[] | undefined)[] = literals.map(() => []);
  let notBefore = 0;
  const compare = (): void => {
    const began = now();
    copies.forEach((own, literal) => {
      if (!own?.some(hasChanged)) return;
      copies[literal] = undefined;
      log.add({ changed: literal });
    });
    notBefore = began + (now() - began) * PAUSE_RATIO;
  };
  const finish = (): void => {
    compare();
    log.saveCounts();
  };
  setInterval(() => now() >= notBefore && compare(), EVERY_MS).unref();
  // After the program's own listeners, which may change a value too.
  wrapMethod(process, 'emit', (proceed, args) => {
    try {
      return proceed(args);
    } finally {
      if (args[0] === 'exit') finish();
    }
  });
  return {
    made(literal, value) {
      const own = copies[literal];
      if (log.count(literal) <= MOST_COMPARED && own) copy(value, literals[literal]!.shape, own);
      return value;
    },
  };
}

function copy(value: object, shape: Shape, into: Copy[]): void {
  into.push({ value, kind: shape.kind, contents: contentsOf(value, shape.kind) });
  for (const [, part, inner] of partsOf(value, shape)) copy(part, inner, into);
}

function hasChanged({ value, kind, contents }: Copy): boolean {
  const present = contentsOf(value, kind);
  return present.length !== contents.length || present.some((item, at) => !is(item, contents[at]));
}

/** Reads the contents without running getters. Freezing a value does not count as a change. */
function contentsOf(value: object, kind: Shape['kind']): unknown[] {
  const contents = entriesOf(value, kind);
  contents.push(getPrototypeOf(value));
  for (const key of ownKeys(value)) {
    const descriptor = getOwnPropertyDescriptor(value, key)!;
    contents.push(key, 'value' in descriptor ? descriptor.value : descriptor.get);
  }
  return contents;
}
