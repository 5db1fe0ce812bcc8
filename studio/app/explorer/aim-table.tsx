import { TrendingDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { figure, valueText, words } from '../format';
import { numberOf } from '../forms/values';
import { IconButton } from '../ui/buttons';
import { Input } from '../ui/field';
import { Table, type Column } from '../ui/table';
import { AIMS, type AimKind, type Axis, type FrontProps } from './front';

/** Takes effect on Enter, or when it is left. */
function AimInput({
  front,
  axis,
  kind,
}: {
  front: FrontProps;
  axis: number;
  kind: AimKind;
}): ReactNode {
  const { costModel, [kind]: value } = front.axes[axis];
  const [typed, setTyped] = useState<string>();
  const settle = (): void => {
    setTyped(undefined);
    front.onAimed();
  };
  return (
    <Input
      inputMode="decimal"
      aria-label={`${words(kind)} of ${costModel}`}
      placeholder="none"
      value={typed ?? valueText(value)}
      onChange={(text) => {
        setTyped(text);
        if (!Number.isNaN(Number(text))) front.onAim(axis, kind, numberOf(text) ?? null);
      }}
      onBlur={settle}
      onKeyDown={({ key }) => {
        if (key === 'Enter') settle();
      }}
    />
  );
}

/** The selected member's values beside the goals and limits, with a way to climb along each term. */
export function AimTable({
  front,
  climb,
}: {
  front: FrontProps;
  climb?: (term: string) => void;
}): ReactNode {
  const aims = AIMS.map((kind): Column<Axis> => ({
    heading: words(kind),
    look: 'numeric',
    cell: (_, axis) => <AimInput {...{ front, axis, kind }} />,
  }));
  return (
    <div className="aim-table">
      <Table
        rows={front.axes}
        columns={[
          {
            heading: 'Term',
            look: 'wide',
            cell: ({ costModel }) => <span title={costModel}>{costModel}</span>,
          },
          {
            heading: 'Value',
            look: 'numeric',
            cell: (_, axis) => figure(front.selected.values[axis]),
          },
          ...aims,
          climb !== undefined && {
            heading: 'Climb',
            cell: ({ costModel }) => (
              <IconButton
                icon={TrendingDown}
                label={`Hill-climb from this member to lower ${costModel}`}
                onClick={() => climb(costModel)}
              />
            ),
          },
        ]}
      />
    </div>
  );
}
