import { Flag } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isUnderWay } from '../api/graphql';
import { counted, figure } from '../format';
import type { Run } from '../runs/use-run';
import { ActionButton } from '../ui/buttons';
import { Empty, Refusal, Waiting } from '../ui/states';
import './explorer.css';
import { domainsOf, membersOf, type FrontProps, type Member } from './front';
import { MemberPanel } from './member-panel';
import { Parallel } from './parallel';
import { Scatter } from './scatter';
import { useSteering, type Steering } from './use-steering';

/** The front holds still while a handle is being moved over it. */
function useHeld(members: Member[], isHeld: boolean): Member[] {
  const [held, setHeld] = useState<Member[]>();
  if (isHeld !== (held !== undefined)) setHeld(isHeld ? members : undefined);
  return held ?? members;
}

function Standing({ run, steering }: { run: Run; steering: Steering }): ReactNode {
  const commands = run.steering.length > 0 && `${counted(run.steering.length, 'command')} given`;
  const volume = run.hypervolume !== null && `Hypervolume ${figure(run.hypervolume)}`;
  const advice = steering.isLive && 'Drag a goal or a limit to steer the search';
  return (
    <>
      <span className="muted small clipped" role="status">
        {[advice, volume, commands].filter(Boolean).join(' · ')}
      </span>
      {steering.isLive && (
        <ActionButton action={steering.finishing} icon={Flag}>
          Finish
        </ActionButton>
      )}
    </>
  );
}

/** A run's front, to look at while it moves, to steer, and to pick from. */
export function Explorer({ run }: { run: Run }): ReactNode {
  const steering = useSteering(run);
  const { axes, settled, onAim, onAimed, climbing } = steering;
  const current = useHeld(membersOf(run), axes !== settled);
  const [picked, onSelect] = useState<Member>();
  if (current.length === 0) {
    return isUnderWay(run.status) ? (
      <Waiting>Waiting for the first front…</Waiting>
    ) : (
      <Empty title="No front">The run ended before it had one.</Empty>
    );
  }

  // A picked member stays in sight after it has left the front, until the run ends.
  const kept = isUnderWay(run.status) ? picked : undefined;
  const selected = current.find(({ key }) => key === picked?.key) ?? kept ?? current[0];
  const members = [...current.filter((member) => member !== selected), selected];
  const front: FrontProps = {
    axes,
    domains: domainsOf(settled, members),
    members,
    selected,
    onSelect,
    onAim,
    onAimed,
  };
  const climb = (term: string): void => {
    onSelect(selected);
    climbing.start(selected, term);
  };
  return (
    <>
      <Refusal failure={steering.failure} />
      <div className="explorer">
        <Scatter front={front} />
        <Parallel front={front} tools={<Standing run={run} steering={steering} />} />
        <MemberPanel
          {...{ run, front, current }}
          climb={
            run.algorithm.steerable && (steering.isLive || selected.solution) ? climb : undefined
          }
        />
      </div>
    </>
  );
}
