// Saves the profile of a run that may have taken hours, so no fault of the disk may lose it.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { InputError } from '../report/input-error';
import type { Profile } from '../report/profile';
import { writeProfile } from './profile-file';

/** The launcher cannot pass a Stop on while it waits. */
const CHECKPOINT_PATIENCE_MS = 250;

/** Where `file` cannot be written, saves the profile elsewhere, and throws an `InputError` that says where. */
export function saveRun(file: string, profile: Profile): void {
  try {
    writeProfile(file, profile);
  } catch (error) {
    const spare = path.join(mkdtempSync(path.join(tmpdir(), 'profile-')), path.basename(file));
    writeProfile(spare, profile);
    throw new InputError(`${(error as Error).message} The profile is saved as ${spare} instead.`);
  }
}

/** A later profile takes its place, so one that cannot be written is dropped. */
export function saveCheckpoint(file: string, profile: Profile): void {
  try {
    writeProfile(file, profile, CHECKPOINT_PATIENCE_MS);
  } catch {
    // `saveRun` reports the cause, if it lasts.
  }
}
