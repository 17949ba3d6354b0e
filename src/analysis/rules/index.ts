import { accumulatorCopy } from './accumulator-copy';
import { arrayChain } from './array-chain';
import { bufferConcat } from './buffer-concat';
import { cacheByKey } from './cache-by-key';
import { constantArray } from './constant-array';
import { constantCall } from './constant-call';
import { constantCollection } from './constant-collection';
import { constantFunction } from './constant-function';
import { constantObject } from './constant-object';
import { constantProp } from './constant-prop';
import { constantRegex } from './constant-regex';
import { constantSchema } from './constant-schema';
import { constantString } from './constant-string';
import { costlyConstructor } from './costly-constructor';
import { earlyValue } from './early-value';
import { entriesToIterate } from './entries-to-iterate';
import { errorStack } from './error-stack';
import { filterForOne } from './filter-for-one';
import { growingArray } from './growing-array';
import { hotClosure } from './hot-closure';
import { hotSpread } from './hot-spread';
import { likelyConstant } from './likely-constant';
import { localeMethod } from './locale-method';
import { loopInvariant } from './loop-invariant';
import { mapFlat } from './map-flat';
import { matchAsTest } from './match-as-test';
import { repeatedJoin } from './repeated-join';
import type { Rule } from './rule';
import { scratchObject } from './scratch-object';
import { shrinkingCopy } from './shrinking-copy';
import { splitForOne } from './split-for-one';
import { splitJoin } from './split-join';

/** Each expression is reported by the first rule that matches it. */
export const RULES: readonly Rule[] = [
  constantSchema,
  constantProp,
  localeMethod,
  bufferConcat,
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
  matchAsTest,
  splitForOne,
  filterForOne,
  mapFlat,
  entriesToIterate,
  earlyValue,
  constantFunction,
  hotClosure,
  constantCall,
  splitJoin,
  arrayChain,
  hotSpread,
  errorStack,
  scratchObject,
  growingArray,
  shrinkingCopy,
  repeatedJoin,
];
