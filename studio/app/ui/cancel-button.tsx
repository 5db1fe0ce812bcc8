import { CircleStop } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action';
import { useMayChange } from '../api/viewer';
import { ActionButton } from './buttons';
import { Refusal } from './states';

/** Stops a run, flow or study. Only those who may do so see it. */
export function CancelButton(props: {
  record: { owner: string };
  cancel: () => Promise<unknown>;
  children: ReactNode;
}): ReactNode {
  const cancelling = useAction(props.cancel);
  if (!useMayChange(props.record)) return null;
  return (
    <>
      <Refusal failure={cancelling.failure} />
      <ActionButton action={cancelling} icon={CircleStop}>
        {props.children}
      </ActionButton>
    </>
  );
}
