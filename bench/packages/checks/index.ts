// Every check, by the word that the table has for it.
import type { Checkout } from '../checkout';
import type { Baseline } from './baseline';
import { outputBaseline, testBaseline } from './behaviour';
import { bundleBaseline } from './bundles';
import { formatBaseline } from './format';
import { lintBaseline } from './lint';
import { typeBaseline } from './types';

const CHECKS = {
  tests: testBaseline,
  output: outputBaseline,
  bundle: bundleBaseline,
  lint: lintBaseline,
  format: formatBaseline,
  declarations: typeBaseline,
};

export type CheckName = keyof typeof CHECKS;

/** Of the checks that apply to the package. */
export async function baselinesOf(checkout: Checkout): Promise<Map<CheckName, Baseline>> {
  const baselines = new Map<CheckName, Baseline>();
  for (const name of Object.keys(CHECKS) as CheckName[]) {
    const baseline = await CHECKS[name](checkout);
    if (baseline) baselines.set(name, baseline);
  }
  return baselines;
}
