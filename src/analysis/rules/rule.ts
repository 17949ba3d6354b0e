import type { Container } from '../constant';
import type { Finding } from '../finding';

export interface Rule {
  name: string;
  /** What to call a constant value and how much it matters, where this rule covers it. */
  match(value: Container): { noun: string; severity: Finding['severity'] } | undefined;
}
