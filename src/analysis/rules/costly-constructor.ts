// new Intl.NumberFormat('en-US').format(n)   becomes   (NUMBER_FORMAT ??= new Intl.NumberFormat('en-US')).format(n)
import { isSchema } from '../types/constant';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'costly-constructor',
  summary: 'An Intl object, TextEncoder or TextDecoder with constant options is built repeatedly.',
  help: {
    cost: 'Setting such an object up often costs more than using it.',
    remedy: 'Build it on first use, and keep it.',
  },
  check({ constant, when }) {
    if (constant?.kind !== 'instance' || isSchema(constant)) return undefined;
    return { message: `This ${constant.name} is set up again ${when}.`, severity: 'warning', moveTo: 'module' };
  },
};
