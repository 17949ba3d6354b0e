import { readProfile } from './profiler/profile-file';
import { Allocations } from './report/allocations';
import type { Profile } from './report/profile';

export { trace, type Trace, type TraceOptions } from './profiler/trace/trace';
export type { Allocations } from './report/allocations';
export type { Profile } from './report/profile';
export type { GroupKey, Row } from './report/rows';

export interface LoadedProfile {
  readonly profile: Profile;
  allocations(): Allocations;
}

/** Opens a run that `alloclens profile --out` saved. */
export function loadProfile(file: string): LoadedProfile {
  const profile = readProfile(file);
  return {
    profile,
    allocations: () => Allocations.ofProfile(profile, process.cwd()),
  };
}
