import { Check, Copy, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Action } from '../api/use-action';
import { Spinner } from './states';

const COPIED_MS = 1500;

export function IconButton(props: {
  icon: LucideIcon;
  label: string;
  disabled?: boolean;
  onClick: () => void;
}): ReactNode {
  const { icon: Icon, label, ...rest } = props;
  return (
    <button type="button" className="button icon" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}

/** Sets an action off, and spins until it is done. */
export function ActionButton(props: {
  action: Action<[]>;
  icon: LucideIcon;
  look?: 'primary' | 'danger';
  children: ReactNode;
}): ReactNode {
  const { action, icon: Icon, look = '', children } = props;
  return (
    <button
      type="button"
      className={`button ${look}`}
      disabled={action.pending}
      onClick={() => action.start()}
    >
      {action.pending ? <Spinner /> : <Icon />} {children}
    </button>
  );
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [isCopied, setCopied] = useState(false);
  // A page served over plain HTTP from another machine has no clipboard.
  if (!isSecureContext) return null;
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), COPIED_MS);
  };
  return <IconButton icon={isCopied ? Check : Copy} label={label} onClick={() => void copy()} />;
}
