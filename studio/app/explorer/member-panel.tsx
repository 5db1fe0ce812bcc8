import { ChevronLeft, ChevronRight, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { SketchView } from '../layouts/snapshot-view';
import { SolutionView } from '../layouts/solution-view';
import { paths } from '../paths';
import type { Run } from '../runs/use-run';
import { IconButton } from '../ui/buttons';
import { Downloads } from '../ui/downloads';
import { Panel } from '../ui/page';
import { Empty } from '../ui/states';
import { AimTable } from './aim-table';
import type { FrontProps, Member } from './front';

function Layout({
  runId,
  member: { solution, sketch },
}: {
  runId: string;
  member: Member;
}): ReactNode {
  if (solution) return <SolutionView runId={runId} solution={solution} />;
  if (sketch) return <SketchView sketch={sketch} />;
  return <Empty title="No layout yet">This member’s comes when the run has ended.</Empty>;
}

interface Props {
  readonly run: Run;
  readonly front: FrontProps;
  /** The members that are on the front now, which the selected one may have left. */
  readonly current: readonly Member[];
  readonly climb?: (term: string) => void;
}

export function MemberPanel({ run, front, current, climb }: Props): ReactNode {
  const { selected, onSelect } = front;
  const { solution } = selected;
  const place = current.findIndex(({ key }) => key === selected.key);
  const step = (by: number): void =>
    onSelect(current[(Math.max(0, place) + by + current.length) % current.length]);
  const tools = (
    <>
      <IconButton icon={ChevronLeft} label="Previous member" onClick={() => step(-1)} />
      <IconButton icon={ChevronRight} label="Next member" onClick={() => step(1)} />
    </>
  );
  const footer = solution && (
    <div className="row">
      <div className="grows">
        <Downloads files={solution.files.slice(0, 2)} />
      </div>
      <Link className="chip" href={paths.start('run', { from: run.id, member: solution.member })}>
        <StepForward /> Continue
      </Link>
    </div>
  );
  const title =
    place < 0 ? 'A member that has left the front' : `Member ${place + 1} of ${current.length}`;
  return (
    <Panel title={title} className="member-panel" tools={tools} footer={footer}>
      <Layout runId={run.id} member={selected} />
      <AimTable front={front} climb={climb} />
    </Panel>
  );
}
