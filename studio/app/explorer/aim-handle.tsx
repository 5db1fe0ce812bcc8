import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { Scale } from '../charts/axis';
import { figure, words } from '../format';
import type { AimKind, FrontProps } from './front';

/** A key moves a handle by this share of its axis, and a value has about this many places on it. */
const KEY_STEP = 0.02;
const PLACES = 500;

const KEY_DIRECTIONS: Partial<Record<string, number>> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
};

interface Props {
  readonly front: FrontProps;
  readonly axis: number;
  readonly kind: AimKind;
  readonly scale: Scale;
  readonly along: 'x' | 'y';
  /** It repeats a handle elsewhere on the page, so the keyboard passes it by. */
  readonly echo?: boolean;
  /** Its shape, about its own place on the axis. */
  readonly children: ReactNode;
}

/** A goal or limit to drag. One that is not set waits at its end of the axis, and is lifted there. */
export function AimHandle({ front, axis, kind, scale, along, echo, children }: Props): ReactNode {
  const { costModel, [kind]: value } = front.axes[axis];
  const [least, most] = scale.domain();
  const place = value ?? (kind === 'goal' ? least : most);

  const moveTo = (wanted: number): void => {
    const step = 10 ** Math.floor(Math.log10((most - least) / PLACES));
    const rounded = Math.round(Math.max(least, Math.min(most, wanted)) / step) * step;
    const isLifted = kind === 'goal' ? wanted <= least : wanted >= most;
    front.onAim(axis, kind, isLifted ? null : Number(rounded.toPrecision(12)));
  };
  const drag = ({
    currentTarget,
    pointerId,
    clientX,
    clientY,
  }: PointerEvent<SVGGElement>): void => {
    const origin = currentTarget.ownerSVGElement?.getBoundingClientRect();
    if (origin && currentTarget.hasPointerCapture(pointerId))
      moveTo(scale.invert(along === 'x' ? clientX - origin.x : clientY - origin.y));
  };
  const press = (event: KeyboardEvent): void => {
    const direction = KEY_DIRECTIONS[event.key];
    if (direction) moveTo(place + direction * KEY_STEP * (most - least));
    else if (event.key === 'Delete' || event.key === 'Backspace') front.onAim(axis, kind, null);
    else return;
    event.preventDefault();
  };
  const slider = {
    role: 'slider',
    tabIndex: 0,
    'aria-label': `${words(kind)} of ${costModel}`,
    'aria-orientation': 'vertical',
    'aria-valuemin': least,
    'aria-valuemax': most,
    'aria-valuenow': place,
    'aria-valuetext': value === null ? 'none' : figure(value),
  } as const;
  return (
    <g
      {...(echo ? { 'aria-hidden': true } : slider)}
      className={`aim ${kind} along-${along}`}
      data-set={value !== null}
      transform={along === 'x' ? `translate(${scale(place)} 0)` : `translate(0 ${scale(place)})`}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onLostPointerCapture={front.onAimed}
      onKeyDown={press}
      onKeyUp={front.onAimed}
      onBlur={front.onAimed}
    >
      {children}
    </g>
  );
}
