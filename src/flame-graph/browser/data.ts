/** What the page is given, as JSON. */
export interface FlameData {
  title: string;
  headline: string;
  frames: FlameFrame[];
  root: FlameNode;
}

export interface FlameFrame {
  name: string;
  place: string;
  owner: 'user' | 'package' | 'node';
  source?: { file: string; line: number } | undefined;
}

export interface FlameNode {
  /** An index into `frames`. */
  frame: number;
  self: number;
  children: FlameNode[];
}
