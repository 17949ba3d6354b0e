// Finds the files of a profile that was recorded in another folder, or on another machine, in the workspace.
import path from 'node:path';
import type { Profile, ProfileFile } from '../../report/profile';
import { isTextThatRan } from '../../report/source-hash';
import { isFile, readIfThere, realPath } from '../../system/disk';
import { pathInside } from '../../system/paths';

/**
 * One file that matches the profiled text locates the whole checkout, so files that have changed since are found too.
 */
export function relocated(profile: Profile, roots: string[]): Profile {
  const moves: Move[] = [];
  const move = (file: string): string | undefined => {
    const places = moves.flatMap(({ from, to }) => {
      const inside = pathInside(from, file);
      return inside === undefined ? [] : [path.join(to, inside)];
    });
    return places.find(isFile) ?? places[0];
  };
  // The user's files first: another project may well have the same packages.
  for (const file of profile.files.toSorted((a, b) => Number(a.package !== null) - Number(b.package !== null))) {
    const known = move(file.path);
    const found = known !== undefined && isFile(known) ? undefined : findMove(file, roots);
    if (found) moves.push(found);
  }
  return {
    ...profile,
    run: { ...profile.run, cwd: move(profile.run.cwd) ?? profile.run.cwd },
    files: profile.files.map((file) => {
      const moved = move(file.path);
      return moved === undefined ? file : { ...file, path: realPath(moved) };
    }),
  };
}

interface Move {
  from: string;
  to: string;
}

function findMove(file: ProfileFile, roots: string[]): Move | undefined {
  if (file.hash === null) return undefined;
  const parts = file.path.split(/[\\/]/);
  if (parts.includes('..')) return undefined;
  for (let cut = 1; cut < parts.length; cut++) {
    const to = roots.find((root) => hasText(path.join(root, ...parts.slice(cut)), file));
    if (to !== undefined) return { from: file.path.slice(0, parts.slice(0, cut).join('/').length + 1), to };
  }
  return undefined;
}

function hasText(candidate: string, file: ProfileFile): boolean {
  return isFile(candidate) && isTextThatRan(file, readIfThere(candidate));
}
