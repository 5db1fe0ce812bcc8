import { Lock, Users } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { token } from '../api/session';
import { useAction } from '../api/use-action';
import { useMayChange } from '../api/viewer';
import { ActionButton } from './buttons';
import { DeleteButton } from './delete-button';
import { Refusal } from './states';

interface Props extends ComponentProps<typeof DeleteButton> {
  readonly record: { readonly owner: string; readonly shared: boolean };
  readonly share: (shared: boolean) => Promise<unknown>;
}

function ShareButton({ record, share }: Pick<Props, 'record' | 'share'>): ReactNode {
  const [isShared, setShared] = useState(record.shared);
  const sharing = useAction(async () => {
    await share(!isShared);
    setShared(!isShared);
  });
  return (
    <>
      <Refusal failure={sharing.failure} />
      <ActionButton action={sharing} icon={isShared ? Lock : Users}>
        {isShared ? 'Stop sharing' : 'Share'}
      </ActionButton>
    </>
  );
}

/** Deletion and, on a server with users, sharing. Anyone else is told whose record it is. */
export function OwnerActions({ record, share, ...deletion }: Props): ReactNode {
  if (!useMayChange(record)) return <span className="chip muted">Owned by {record.owner}</span>;
  return (
    <>
      <DeleteButton {...deletion} />
      {token !== null && <ShareButton record={record} share={share} />}
    </>
  );
}
