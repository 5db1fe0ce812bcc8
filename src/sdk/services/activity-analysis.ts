import 'reflect-metadata';
import { injectable } from 'tsyringe';
import {
  analyseActivity,
  type ActivityOptions,
  type ActivityReport,
} from '../../algorithms/activity/analyse-activity.js';
import { simulateIdleProfile } from '../../algorithms/activity/simulate-idle-profile.js';
import type { IdleProfile } from '../../domain/idle-profile.js';
import { CircuitSource } from './circuit-source.js';
import { netlistOf } from './netlist-of.js';

/** Switching activity of the run's circuit. It does not depend on the run's seed. */
@injectable()
export class ActivityAnalysis {
  private usual: ActivityReport | undefined;
  private profile: IdleProfile | undefined;

  constructor(private readonly source: CircuitSource) {}

  /** Signal probability and transitions a cycle of each net. Without options it is kept. */
  report(options?: ActivityOptions): ActivityReport {
    const netlist = netlistOf(this.source.circuit, 'switching activity');
    return options ? analyseActivity(netlist, options) : (this.usual ??= analyseActivity(netlist));
  }

  /** When each vertex is idle: as the circuit's CSV file says, or else as a simulation finds. */
  idleProfile(): IdleProfile {
    const { circuit } = this.source;
    return (this.profile ??=
      circuit.idleProfile ?? simulateIdleProfile(netlistOf(circuit, 'an idle profile')));
  }
}
