import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql, isUnderWay } from '../api/graphql';
import { ago, counted } from '../format';
import { paths } from '../paths';
import { CancelButton } from '../ui/cancel-button';
import { Downloads } from '../ui/downloads';
import { StatusMark } from '../ui/marks';
import { Meter } from '../ui/meter';
import { OwnerActions } from '../ui/owner-actions';
import { Page } from '../ui/page';
import { Loaded, Missing, Warnings } from '../ui/states';
import { Results } from './results';
import { useStudy, type Study } from './use-study';

const CANCEL = graphql(`
  mutation CancelStudy($id: ID!) {
    cancelStudy(id: $id) {
      id
    }
  }
`);
const SHARE = graphql(`
  mutation ShareStudy($id: ID!, $shared: Boolean) {
    shareStudy(id: $id, shared: $shared) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteStudy($id: ID!) {
    deleteStudy(id: $id)
  }
`);

function StudyProgress({ study: { counts } }: { study: Study }): ReactNode {
  const ended = counts.total - counts.queued - counts.running;
  return (
    <Meter doing={`${counts.running} running`} fraction={ended / counts.total}>
      {ended} of {counts.total} ended
    </Meter>
  );
}

function Shown({ study }: { study: Study }): ReactNode {
  const { id, status, counts } = study;
  const sizes = [
    counted(study.circuits.length, 'circuit'),
    counted(study.variants.length, 'variant'),
    counted(study.seeds.length, 'seed'),
  ];
  const losses = (['failed', 'cancelled'] as const)
    .filter((end) => counts[end] > 0)
    .map((end) => `${counts[end]} ${end}`);
  const actions = isUnderWay(status) ? (
    <>
      <StudyProgress study={study} />
      <CancelButton record={study} cancel={() => mutate(CANCEL, { id })}>
        Cancel the rest
      </CancelButton>
    </>
  ) : (
    <>
      <OwnerActions
        record={study}
        share={(shared) => mutate(SHARE, { id, shared })}
        what="study"
        consequence="Its runs go with it."
        remove={() => mutate(DELETE, { id })}
        then={paths.studies}
      />
      <Downloads files={study.files} />
    </>
  );
  return (
    <Page
      title={study.name}
      badge={<StatusMark status={status} />}
      subtitle={[study.problem, sizes.join(' × '), ...losses, ago(study.createdAt)].join(' · ')}
      actions={actions}
    >
      <Warnings warnings={study.warnings} />
      <Results study={study} />
    </Page>
  );
}

export function StudyPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded load={useStudy(id)}>
      {(study) => (study ? <Shown study={study} /> : <Missing what="study" />)}
    </Loaded>
  );
}
