import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action';
import { Segments, Select } from '../ui/choices';
import { Field, InputField } from '../ui/field';
import { Panel } from '../ui/page';
import { Refusal, Spinner } from '../ui/states';
import type { Circuit, FormProps } from './catalog';
import type { Settings } from './drafts';

export const USUAL_SEED_COUNT = 10;

const EFFORTS = {
  FAST: 'A usable solution as soon as possible.',
  DEFAULT: 'A balance of time and quality.',
  BEST: 'The best that can be found. It uses all of a time limit.',
};

/** What a whole form is given. The catalog's defaults depend on the effort, so the page holds that. */
export interface PageFormProps extends FormProps {
  readonly settings: Settings;
  readonly onSettings: (settings: Settings) => void;
}

interface Props extends Pick<PageFormProps, 'settings' | 'onSettings'> {
  readonly submit: () => Promise<void>;
  readonly submitLabel: string;
  /** In a study, `seed` is the number of seeds. */
  readonly manySeeds?: boolean;
  readonly children: ReactNode;
}

/** A form's own fields, beside the settings that all forms have and the button that starts it. */
export function FormFrame({
  settings,
  onSettings,
  submit,
  submitLabel,
  manySeeds,
  children,
}: Props): ReactNode {
  const starting = useAction(submit);
  const bound = (
    key: Exclude<keyof Settings, 'effort'>,
  ): { type: string; value: string; onChange: (text: string) => void } => ({
    type: 'number',
    value: settings[key],
    onChange: (text) => onSettings({ ...settings, [key]: text }),
  });
  return (
    <form
      className="split"
      onSubmit={(event) => {
        event.preventDefault();
        starting.start();
      }}
    >
      <div className="stack">{children}</div>
      <Panel title="Settings" className="settings">
        <div className="stack padded">
          <Field label="Effort" hint={EFFORTS[settings.effort]}>
            {() => (
              <Segments
                label="Effort"
                options={['FAST', 'DEFAULT', 'BEST']}
                value={settings.effort}
                onChange={(effort) => onSettings({ ...settings, effort })}
              />
            )}
          </Field>
          <div className="thirds">
            <InputField
              label="Time limit, s"
              placeholder="none"
              min={0}
              step="any"
              {...bound('timeLimitSeconds')}
            />
            {manySeeds ? (
              <InputField
                label="Seeds"
                placeholder={String(USUAL_SEED_COUNT)}
                min={1}
                {...bound('seed')}
              />
            ) : (
              <InputField label="Seed" placeholder="1" {...bound('seed')} />
            )}
            <InputField label="Threads" placeholder="1" min={1} {...bound('threads')} />
          </div>
          <Refusal failure={starting.failure} />
          <button className="button primary" disabled={starting.pending}>
            {starting.pending ? <Spinner /> : <Play />} {submitLabel}
          </button>
        </div>
      </Panel>
    </form>
  );
}

export function CircuitField(props: {
  circuits: readonly Circuit[];
  value: string;
  onChange: (id: string) => void;
}): ReactNode {
  const { circuits, ...choice } = props;
  return (
    <Field label="Circuit">
      {(control) => (
        <Select
          {...control}
          {...choice}
          className="short"
          options={circuits.map(({ id, name }) => [id, name] as const)}
        />
      )}
    </Field>
  );
}
