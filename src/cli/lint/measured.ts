import type { MeasuredSite } from '../../analysis';
import { measuredFiles } from '../../report/measured';
import type { Profile } from '../../report/profile';
import { isTextThatRan } from '../../report/source-hash';
import { FileMap } from '../../system/file-map';

/** `stale` where the file ran with another text, and undefined where it did not run. */
export type SitesOf = (file: string, text?: string) => MeasuredSite[] | 'stale' | undefined;

export function sitesIn(profile: Profile): SitesOf {
  const measured = measuredFiles(profile);
  const indexes = new FileMap(profile.files.map(({ path }, at) => [path, at] as const));
  return (file, text) => {
    const at = indexes.get(file);
    if (at === undefined) return undefined;
    return text === undefined || isTextThatRan(profile.files[at]!, text) ? measured[at] : 'stale';
  };
}
