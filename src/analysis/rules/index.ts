import { accumulatorCopy } from './accumulator-copy';
import { arrayChain } from './array-chain';
import { cacheByKey } from './cache-by-key';
import { constantArray } from './constant-array';
import { constantCollection } from './constant-collection';
import { constantObject } from './constant-object';
import { constantRegex } from './constant-regex';
import { constantString } from './constant-string';
import { costlyConstructor } from './costly-constructor';
import { likelyConstant } from './likely-constant';
import { loopInvariant } from './loop-invariant';
import type { Rule } from './rule';
import { splitJoin } from './split-join';

/** The first rule that covers an expression speaks for it. */
export const RULES: readonly Rule[] = [
  constantString,
  constantArray,
  constantObject,
  constantCollection,
  constantRegex,
  costlyConstructor,
  accumulatorCopy,
  likelyConstant,
  loopInvariant,
  cacheByKey,
  splitJoin,
  arrayChain,
];
