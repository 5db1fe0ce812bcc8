import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeToken, token } from '../api/session';
import { IconButton } from '../ui/buttons';

export function Account(): ReactNode {
  if (token === null) return null;
  return <IconButton icon={LogOut} label="Sign out" onClick={() => changeToken(null)} />;
}
