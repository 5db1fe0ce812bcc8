import { Check, CircleCheck, CircleDashed, CircleSlash, CircleX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Status } from '../api/graphql';
import { ago, words } from '../format';
import { cssOf, type Token } from '../shell/theme';
import { Spinner } from './states';

const ICONS = {
  QUEUED: CircleDashed,
  RUNNING: Spinner,
  SUCCEEDED: CircleCheck,
  FAILED: CircleX,
  CANCELLED: CircleSlash,
};

export function StatusMark({ status, bare }: { status: Status; bare?: boolean }): ReactNode {
  const Icon = ICONS[status];
  return (
    <span className="status" data-status={status} title={words(status)}>
      <Icon />
      <span className={bare ? 'unseen' : undefined}>{words(status)}</span>
    </span>
  );
}

export const Swatch = ({ token }: { token: Token }): ReactNode => (
  <i className="swatch" style={{ background: cssOf(token) }} />
);

export const Ago = ({ time }: { time: string }): ReactNode => (
  <time className="muted" dateTime={time} title={new Date(time).toLocaleString()}>
    {ago(time)}
  </time>
);

export function Verdict({ legal }: { legal: boolean }): ReactNode {
  return (
    <span className="status" data-status={legal ? 'SUCCEEDED' : 'FAILED'}>
      {legal ? <Check /> : <X />} {legal ? 'Legal' : 'Not legal'}
    </span>
  );
}
