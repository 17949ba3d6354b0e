import type { AnyNode } from 'acorn';
import type { SiteKind } from '../../../report/profile';
import type { Sizes } from './sizes';

/** One kind of heap object that evaluating a site may make. */
export interface Emission {
  sizes: Sizes;
  /** Objects an evaluation is expected to make, before any sample is seen. */
  rate: number;
  /** The most objects an evaluation can make. */
  most?: number;
  /** An upper bound on the mean bytes per evaluation, if a probe measured the length. */
  mostBytes?: number;
  /** Which part of a built-in's result the object stores. Its size or number then follows from the result's length. */
  holds?: 'text' | 'pieces' | 'elements' | 'item';
  /** The run measured different sizes. Without this, the fit assumes that most objects have one size. */
  varies?: boolean;
  /** Set if the object is always allocated. The fit serves such emissions first, weighted by this number. */
  certainty?: number;
  /** The built-in whose stack frame the samples appear under, or `*` for any. By default there is none. */
  via?: string;
  /** The odds that the samples lack that frame, because optimized code inlined the built-in. */
  inlined?: number;
  /** The number of evaluations, if it differs from the site's count, as with a loop's iterations. */
  times?: number;
  /** It is made when the code first runs, and never in code that has warmed up. */
  atFirstUse?: boolean;
  /** The object's class, if it differs from the site's. */
  class?: string;
  /** The size that the interpreter always allocates. `only` means that optimized code never allocates that size. */
  interpreted?: { size: number; only: boolean };
  /** The values that need this object. Optimized code skips the allocation if none of them escapes. */
  madeFor?: AnyNode[];
  /** Overrides for a function that ran as optimized code. */
  optimized?: Partial<Emission>;
}

/** A place in the code that may allocate. */
export interface SiteModel {
  node: AnyNode;
  /** Decides the line. It is not the node's start for a method call or an operator further down. */
  offset: number;
  kind: SiteKind;
  class: string;
  count: number;
  exact: boolean;
  emissions: Emission[];
  /** The built-in that it calls, as `findBuiltin` names it. */
  builtin?: string;
  /** The program has a method of the same name, so only samples can confirm that this calls the built-in. */
  doubtful?: boolean;
  /** It makes one of its emissions' classes, and the samples tell which. */
  eitherClass?: boolean;
  /** The bytes an evaluation makes unless V8's optimizer removes the object. */
  removable?: number;
}

/** Values of `certainty`, highest first. This one is for an object that is always allocated, at a known size. */
export const ESCAPES = 3000;
/** Always made, at a size that the code nearly always tells. */
export const NEARLY_SURE = 300;
/** Always made by the interpreter, but the optimizer may remove it. */
export const STAYS_LOCAL = 30;

/** Always made, but at a size that the code does not tell. */
export const OF_ANY_SIZE = 10;

/** Made unless the values are unusual, as when a string is empty. */
export const AS_A_RULE = 6;

export function always(sizes: Sizes, certainty = ESCAPES, objects = 1): Emission {
  return { sizes, rate: objects, most: objects, certainty };
}

export function atMostOne(sizes: Sizes, odds: number): Emission {
  return { sizes, rate: odds, most: 1 };
}

export function about(sizes: Sizes, rate: number): Emission {
  return { sizes, rate };
}

export function through(via: string, inlined: number, ...emissions: Emission[]): Emission[] {
  return emissions.map((emission) => ({ ...emission, via, inlined }));
}
