import { createContext, use } from 'react';
import { graphql, type ResultOf } from './graphql';

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      name
      role
    }
  }
`);

/** Who is signed in. No page is shown before that is known. */
export const Viewer = createContext<ResultOf<typeof VIEWER>['viewer']>({ name: '', role: 'READ' });

/** Whether the viewer may cancel, steer, share and delete a record. */
export function useMayChange({ owner }: { owner: string }): boolean {
  const { name, role } = use(Viewer);
  return role === 'ADMIN' || (role === 'WRITE' && name === owner);
}
