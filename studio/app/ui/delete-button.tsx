import { Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { useAction } from '../api/use-action';
import { ActionButton, IconButton } from './buttons';
import { Refusal } from './states';

/** Asks first, and afterwards leaves for the page `then`. */
export function DeleteButton(props: {
  what: string;
  consequence: string;
  remove: () => Promise<unknown>;
  then: string;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const removal = useAction(async () => {
    await props.remove();
    navigate(props.then, { replace: true });
  });
  const label = `Delete this ${props.what}`;
  return (
    <>
      <IconButton icon={Trash2} label={label} onClick={() => dialog.current?.showModal()} />
      <dialog ref={dialog} aria-label={label}>
        <div className="stack">
          <h2>{label}?</h2>
          <p className="muted">{props.consequence} This cannot be undone.</p>
          <Refusal failure={removal.failure} />
          <div className="row">
            <span className="grows" />
            <button className="button" onClick={() => dialog.current?.close()}>
              Keep it
            </button>
            <ActionButton action={removal} icon={Trash2} look="danger">
              Delete
            </ActionButton>
          </div>
        </div>
      </dialog>
    </>
  );
}
