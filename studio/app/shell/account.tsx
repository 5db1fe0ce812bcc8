import { LogOut } from 'lucide-react';
import { use, type ReactNode } from 'react';
import { changeToken, token } from '../api/session';
import { Viewer } from '../api/viewer';
import { IconButton } from '../ui/buttons';

export function Account(): ReactNode {
  const { name, role } = use(Viewer);
  if (token === null) return null;
  return (
    <>
      <span className="clipped">
        {name}{' '}
        <span className="muted small">{role === 'READ' ? 'read only' : role.toLowerCase()}</span>
      </span>
      <IconButton icon={LogOut} label="Sign out" onClick={() => changeToken(null)} />
    </>
  );
}
