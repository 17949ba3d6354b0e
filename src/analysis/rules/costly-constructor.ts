// new Intl.NumberFormat('en-US').format(n)   becomes   (NUMBER_FORMAT ??= new Intl.NumberFormat('en-US')).format(n)
import { isSchema } from '../types/constant';
import type { Rule } from './rule';

export const costlyConstructor: Rule = {
  name: 'costly-constructor',
  check({ constant, when }) {
    if (constant?.kind !== 'instance' || isSchema(constant)) return undefined;
    return { message: `This ${constant.name} is set up again ${when}.`, severity: 'warning', moveTo: 'module' };
  },
};
