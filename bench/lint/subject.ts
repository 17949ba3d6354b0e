import { analyze } from '../../src/analysis';
import { parse } from '../../src/analysis/parse';

export { analyze, parse };
export type Subject = { analyze: typeof analyze; parse: typeof parse };
