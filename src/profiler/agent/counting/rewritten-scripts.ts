import { pathOfUrl } from '../../../system/paths';
import { dictionary, indexOf, slice } from '../intrinsics';
import type { Ask } from '../questions';
import { Insertions, withoutInsertions } from './insertions';

interface Version {
  text: string;
  insertions?: Insertions;
  earlier: Version | undefined;
}

/** Each keeps its text alive, and a program may load a file again and again as it changes. */
const MOST_VERSIONS = 8;

/** The texts with counters that this thread has compiled, by the name that V8 has for them. */
export class RewrittenScripts {
  private readonly versions = dictionary<Version>();

  constructor(private readonly ask: Ask) {}

  /** Returns `text`, or the equal string that an earlier load has left, so that their scripts share one. */
  add(name: string, text: string): string {
    const earlier = this.versions[name];
    if (earlier?.text === text) return earlier.text;
    let last: Version | undefined = (this.versions[name] = { text, earlier });
    for (let kept = 1; last && kept < MOST_VERSIONS; kept++) last = last.earlier;
    if (last) last.earlier = undefined;
    return text;
  }

  /** The latest text of that name which `fits`. */
  find(name: string, fits: (insertions: Insertions) => boolean = () => true): Insertions | undefined {
    for (let version = this.versions[name]; version; version = version.earlier) {
      if (fits((version.insertions ??= new Insertions(version.text)))) return version.insertions;
    }
    return undefined;
  }

  /** By the URL that the inspector gives. */
  latest(url: string): Insertions | undefined {
    const file = pathOfUrl(url) ?? url;
    // V8 has the drive letter in the case in which the program wrote it.
    return this.find(url) ?? this.find(file) ?? this.find(slice(file, 0, 1).toLowerCase() + slice(file, 1));
  }

  /** The original text of the function or class whose rewritten text has this start. */
  functionStartingWith(start: string): string | undefined {
    for (const name in this.versions) {
      const text = this.versions[name]?.text ?? '';
      const at = indexOf(text, start);
      if (at >= 0) return this.ask('firstFunction', withoutInsertions(slice(text, at)));
    }
    return undefined;
  }
}
