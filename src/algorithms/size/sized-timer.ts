import { sizedNetlist, type SizeInstance, type Sizing } from '../../domain/size/instance.js';
import { TableTimer } from '../timing/table-timer.js';

export function timerOf(
  instance: Pick<SizeInstance, 'netlist' | 'conditions'>,
  sizing: Sizing,
  rounding = 0,
): TableTimer {
  return new TableTimer(sizedNetlist(instance, sizing), { ...instance.conditions, rounding });
}

/** Brings a timer to a sizing for good, at the cost of what differs. Returns the delay. */
export function retime(timer: TableTimer, sizing: Sizing): number {
  for (let cell = 0; cell < sizing.length; cell++)
    if (timer.cellType[cell] !== sizing[cell]) timer.setCellType(cell, sizing[cell]);
  timer.commit();
  return timer.worstDelay();
}
