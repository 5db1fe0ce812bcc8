import { Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql, isUnderWay } from '../api/graphql';
import { useAction } from '../api/use-action';
import { ago, counted } from '../format';
import { paths } from '../paths';
import { ActionButton } from '../ui/buttons';
import { DeleteButton } from '../ui/delete-button';
import { Downloads } from '../ui/downloads';
import { StatusMark } from '../ui/marks';
import { Page } from '../ui/page';
import { Loaded, Missing, Refusal } from '../ui/states';
import { useSetting } from '../ui/use-setting';
import { Results } from './results';
import { useStudy, type Study } from './use-study';

const CANCEL = graphql(`
  mutation CancelStudy($id: ID!) {
    cancelStudy(id: $id) {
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
    <div className="run-progress">
      <span>{counts.running} running</span>
      <progress aria-label="Progress" value={ended} max={counts.total} />
      <span className="muted">
        {ended} of {counts.total} ended
      </span>
    </div>
  );
}

function Shown({
  study,
  onMetric,
}: {
  study: Study;
  onMetric: (metric: string) => void;
}): ReactNode {
  const { id, status, counts } = study;
  const cancelling = useAction(() => mutate(CANCEL, { id }));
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
      <ActionButton action={cancelling} icon={Square}>
        Cancel the rest
      </ActionButton>
    </>
  ) : (
    <>
      <DeleteButton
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
      <Refusal failure={cancelling.failure} />
      <Results study={study} onMetric={onMetric} />
    </Page>
  );
}

export function StudyPage({ id }: { id: string }): ReactNode {
  const [metric, setMetric] = useSetting('metric');
  return (
    <Loaded load={useStudy(id, metric)}>
      {(study) => (study ? <Shown study={study} onMetric={setMetric} /> : <Missing what="study" />)}
    </Loaded>
  );
}
