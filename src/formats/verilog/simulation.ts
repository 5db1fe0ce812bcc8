import { quote } from '../text/text-file.js';

/** The system tasks that only talk to a simulator or its user. */
export const SIMULATOR_TASK =
  /\$(f?(display|write|strobe|monitor)[bho]?|monitor(on|off)|dump[a-z]+|finish|stop|fflush|fclose|timeformat|sdf_annotate)(?![\w$])/;

export const benchLeftOut = (name: string): string =>
  `${quote(name)} has no ports, so it is taken for a test bench and left out`;
