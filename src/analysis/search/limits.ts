// Filters findings by the minimum severity and share of bytes that the user has set.
import type { AnalysisOptions, Finding } from '../finding';
import { COSTLY_SHARE } from '../heat/cost';
import { SEVERITIES } from '../rules/names';

export function isAboveLimits(finding: Finding, options: AnalysisOptions): boolean {
  const { minSeverity = 'hint', minShare = 0, profileBytes, onlyCostly } = options;
  if (SEVERITIES.indexOf(finding.severity) < SEVERITIES.indexOf(minSeverity)) return false;
  if (profileBytes !== undefined && shareOf(finding, options) < minShare) return false;
  return !onlyCostly || isCostly(finding, options);
}

export function isCostly(finding: Finding, options: AnalysisOptions): boolean {
  return finding.severity === 'warning' || shareOf(finding, options) >= COSTLY_SHARE;
}

function shareOf({ cost }: Finding, { profileBytes }: AnalysisOptions): number {
  return profileBytes ? (cost?.bytes ?? 0) / profileBytes : 0;
}
