/** The variables that name one solution of a run. */
export type SolutionKey = Readonly<{ id: string; member: number | null }>;

/** The solution that a query gave, as the type that it is known to have. */
export function solutionOf<
  Solution extends { __typename: string },
  Type extends Solution['__typename'],
>(
  { run }: { run: { solution: Solution | null } | null },
  type: Type,
): Extract<Solution, { __typename: Type }> {
  if (run?.solution?.__typename !== type) throw new Error('the solution has been deleted');
  return run.solution as Extract<Solution, { __typename: Type }>;
}
