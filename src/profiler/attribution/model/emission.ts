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
  /** The most bytes that an evaluation makes on average, where a measured length tells. */
  mostBytes?: number;
  /** What of a built-in's result it holds, so that the result's length tells its size. */
  holds?: 'text' | 'pieces' | 'elements';
  /** The run has shown that its size varies. Other emissions are taken to have mostly one size, whichever that is. */
  varies?: boolean;
  /** Set where the object is always made. It is served before the others, in this ratio. */
  certainty?: number;
  /** The built-in in whose stack frame the samples show, or `*` for any. By default there is no such frame. */
  via?: string;
  /** The odds that they show without that frame, because optimized code does the built-in's work itself. */
  inlined?: number;
  /** Evaluations, where they are not the site's: a loop's turns. */
  times?: number;
  /** It is made when the code first runs, and never in code that has warmed up. */
  atFirstUse?: boolean;
  /** Where it is not the site's class. */
  class?: string;
  /** The size at which the interpreter makes it at every evaluation, and whether optimized code never does. */
  interpreted?: { size: number; only: boolean };
  /** The values for whose sake it is made. Optimized code does without it where none of them escapes. */
  madeFor?: AnyNode[];
  /** What differs in a function that ran as optimized code. */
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
  /** Only the samples can show that this is a call of the built-in, and not of a method with the same name. */
  doubtful?: boolean;
  /** It makes one of its emissions' classes, and the samples tell which. */
  eitherClass?: boolean;
  /** The bytes an evaluation makes unless V8's optimizer removes the object. */
  removable?: number;
}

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
