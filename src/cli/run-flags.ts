import type { Effort } from '../algorithms/control.js';
import type { ObjectiveFlags } from './objective-flags.js';
import type { UpstreamFlags } from './upstream.js';

export interface RunFlags extends ObjectiveFlags, UpstreamFlags {
  readonly algorithm?: string;
  readonly param?: string[];
  readonly effort?: Effort;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly paranoid?: boolean;
  readonly startFrom?: string;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly server?: URL;
  readonly token?: string;
  readonly out?: string[];
  readonly svg?: string;
  readonly json?: boolean;
}
