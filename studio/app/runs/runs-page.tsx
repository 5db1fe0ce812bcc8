import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { words } from '../format';
import { Select } from '../ui/choices';
import { Page } from '../ui/page';
import { useSetting } from '../ui/use-setting';
import { RunList } from './run-list';

const STATUSES = ['QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED'] as const;

const PROBLEMS = graphql(`
  query ProblemIds {
    problems {
      id
    }
  }
`);

export function RunsPage(): ReactNode {
  const [problem, setProblem] = useSetting('problem');
  const [status, setStatus] = useSetting('status');
  const problems = useLoad(PROBLEMS, {}).data?.problems ?? [];
  const filter = {
    problem: problem || null,
    status: status ? STATUSES.filter((own) => own === status) : null,
  };
  const filters = (
    <>
      <Select
        aria-label="Problem"
        options={[['', 'Any problem'], ...problems.map(({ id }) => id)]}
        value={problem}
        onChange={setProblem}
      />
      <Select
        aria-label="Status"
        options={[['', 'Any status'], ...STATUSES.map((own) => [own, words(own)] as const)]}
        value={status}
        onChange={setStatus}
      />
    </>
  );
  return (
    <Page
      title="Runs"
      subtitle="One algorithm at work on one problem for one circuit."
      actions={filters}
    >
      <RunList key={problem + status} title="Newest first" filter={filter} />
    </Page>
  );
}
