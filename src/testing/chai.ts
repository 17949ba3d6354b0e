import type { TraceOptions } from '../profiler/trace/trace';
import { InputError } from '../report/input-error';
import { judge, onVerdict, type Budget } from './budget';

/** Reading one of these makes the assertion. Await it for a block that returns a promise. */
export interface AllocationUnits {
  readonly objects: void | Promise<void>;
  readonly bytes: void | Promise<void>;
}

interface Assertion {
  _obj: unknown;
  assert(pass: boolean, message: () => string, negatedMessage: () => string): void;
}

/** For `chai.use(chaiPlugin)`. Adds `expect(block).to.allocateUnder(6).objects`, and `.bytes`. */
export function chaiPlugin(chai: {
  Assertion: { addMethod(name: string, method: (limit: number, options?: TraceOptions) => AllocationUnits): void };
}): void {
  chai.Assertion.addMethod(
    'allocateUnder',
    function (this: Assertion, limit: number, options?: TraceOptions): AllocationUnits {
      let hasUnit = false;
      const check = (budget: Budget): void | Promise<void> => {
        hasUnit = true;
        // Chai's templates would replace a "#{this}" in a file's name.
        const plain = (message: () => string) => (): string => message().replaceAll('#{', '# {');
        return onVerdict(judge(this._obj, { ...options, ...budget }), ({ pass, message }) =>
          this.assert(pass, plain(message), plain(message)),
        );
      };
      // Without a unit nothing would be checked, and the test would pass in silence.
      process.nextTick(() => {
        if (!hasUnit)
          throw new InputError(`allocateUnder(${limit}) checks nothing until .objects or .bytes follows it.`);
      });
      return {
        get objects() {
          return check({ objects: limit });
        },
        get bytes() {
          return check({ bytes: limit });
        },
      };
    },
  );
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Chai's way to add an assertion
  namespace Chai {
    interface Assertion {
      allocateUnder(limit: number, options?: TraceOptions): AllocationUnits;
    }
  }
}
