// An ES module, because only so does the name `vitest` lead to the types that a test file imports.
import type {} from 'vitest';
import type { AllocationMatchers } from './index.js';

declare module 'vitest' {
  // With no type parameters, as Vitest 4 and 5 have different ones. Vitest 3 and 4 also take the matcher from
  // `jest.Matchers<void>`, and the two must agree.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the runner's way to add a matcher
  interface Matchers extends AllocationMatchers<void> {}
}
