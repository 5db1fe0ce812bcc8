import { Save } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useAction } from '../api/use-action';
import { ActionButton } from '../ui/buttons';
import { Input } from '../ui/field';
import { Refusal } from '../ui/states';

const REGISTER = graphql(`
  mutation RegisterCostModel($input: RegisterCostModelInput!) {
    registerCostModel(input: $input) {
      id
    }
  }
`);

/** Gives an expression an id, under which later runs can choose it. */
export function SaveCostModel(props: {
  problem: string;
  kind: 'PER_NET' | 'TOTAL';
  text: string;
  onSaved: (id: string) => void;
}): ReactNode {
  const { problem, kind, text, onSaved } = props;
  const [id, setId] = useState('');
  const saving = useAction(async () => {
    const source = kind === 'PER_NET' ? { perNet: text } : { total: text };
    const saved = await mutate(REGISTER, { input: { id: id.trim(), problem, ...source } });
    onSaved(saved.registerCostModel.id);
  });
  return (
    <>
      <Input
        aria-label="Id to save it under"
        placeholder="my-cost"
        value={id}
        onChange={setId}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          // It would otherwise send the whole form.
          event.preventDefault();
          saving.start();
        }}
      />
      <ActionButton action={saving} icon={Save}>
        Save as a cost model
      </ActionButton>
      <Refusal failure={saving.failure} />
    </>
  );
}
