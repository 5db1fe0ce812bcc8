/** What belongs to a user. Others may read and use it only if it is shared. */
export interface Owned {
  readonly owner: string;
  readonly shared: boolean;
}

/** Whose view of a list is wanted: a user's own rows and the shared ones, or every row. */
export interface Audience {
  readonly name: string;
  readonly seesAll: boolean;
}

export type OwnedTable = 'circuits' | 'runs' | 'flows' | 'studies';

export const ownedOf = ({ owner, shared }: { owner: string; shared: number }): Owned => ({
  owner,
  shared: shared === 1,
});
