import { useState } from 'react';
import { mutate } from '../api/client';
import type { Failure } from '../api/failure';
import { graphql, isUnderWay, type SteeringCommandInput } from '../api/graphql';
import { startRun } from '../api/starting';
import { useAction, type Action } from '../api/use-action';
import { useMayChange } from '../api/viewer';
import { inputOf, type Run } from '../runs/use-run';
import { aimed, axesOf, type Axis, type FrontProps, type Member } from './front';

const STEER = graphql(`
  mutation Steer($id: ID!, $input: SteeringCommandInput!) {
    steerRun(id: $id, input: $input) {
      id
    }
  }
`);

export interface Steering extends Pick<FrontProps, 'axes' | 'onAim' | 'onAimed'> {
  /** The axes as they were before the handle that is being moved. */
  readonly settled: readonly Axis[];
  /** Commands reach the run. Otherwise goals and limits only mark the plots. */
  readonly isLive: boolean;
  readonly climbing: Action<[member: Member, term: string]>;
  readonly finishing: Action<[]>;
  readonly failure?: Failure;
}

/** After its end a run cannot climb, so a new one starts from the member, under the aims shown. */
function climbAfresh(
  run: Run,
  axes: readonly Axis[],
  member: Member,
  climb: SteeringCommandInput,
): Promise<void> {
  const terms = run.objective.terms.map((term) => ({
    ...term,
    ...axes.find(({ costModel }) => costModel === term.costModel),
  }));
  return startRun({
    ...inputOf(run),
    objective: { ...run.objective, terms },
    startFromRunId: run.id,
    startFromMember: member.solution?.member,
    steering: [climb],
  });
}

export function useSteering(run: Run): Steering {
  const [settled, setSettled] = useState<readonly Axis[]>(() => axesOf(run));
  const [moved, setMoved] = useState<readonly Axis[]>();
  const isLive = useMayChange(run) && run.algorithm.steerable === true && isUnderWay(run.status);
  const steer = async (input: SteeringCommandInput): Promise<void> => {
    await mutate(STEER, { id: run.id, input });
    run.reload();
  };

  const aiming = useAction(steer);
  const finishing = useAction(() => steer({ action: 'FINISH' }));
  const climbing = useAction((member: Member, term: string) => {
    const climb: SteeringCommandInput = {
      action: 'CLIMB',
      near: [...member.values],
      improve: [term],
    };
    return isLive ? steer(climb) : climbAfresh(run, settled, member, climb);
  });
  return {
    axes: moved ?? settled,
    settled,
    isLive,
    climbing,
    finishing,
    failure: aiming.failure ?? climbing.failure ?? finishing.failure,
    onAim: (axis, kind, value) => setMoved(settled.with(axis, aimed(settled[axis], kind, value))),
    onAimed: () => {
      if (!moved) return;
      setSettled(moved);
      setMoved(undefined);
      if (isLive)
        aiming.start({ action: 'AIM', terms: moved.filter((axis, at) => axis !== settled[at]) });
    },
  };
}
