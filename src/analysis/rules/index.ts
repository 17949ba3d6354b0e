import { constantArray } from './constant-array';
import { constantCollection } from './constant-collection';
import { constantObject } from './constant-object';
import { constantRegex } from './constant-regex';
import type { Rule } from './rule';

export const RULES: readonly Rule[] = [constantArray, constantObject, constantCollection, constantRegex];
