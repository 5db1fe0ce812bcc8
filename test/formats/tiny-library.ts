/** In ps and fF, with the load as the first axis. INV's delay is 10 + 2 * load + slew / 10. */
export const TINY_LIBRARY = `/* A library for tests. */
library (tiny) {
  time_unit : "1ps";
  capacitive_load_unit (1, ff);
  nom_voltage : 0.5 * 2
  lu_table_template (t) {
    variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
    index_1 ("1, 11"); index_2 ("0, 100");
  }
  cell (INV) { area : 1.5;
    pg_pin (VPWR) { pg_type : primary_power; }
    pin (A) { direction : input; capacitance : 2; fall_capacitance : 3; }
    pin (Y) { direction : output; function : "A'";
      timing () { related_pin : "A"; timing_sense : negative_unate;
        cell_rise (t) { values ("12, 22", \\
                                "32, 42"); }
        cell_fall (t) { values ("12, 22", "32, 42"); } } } }
  cell (HALF) { area : 4.5;
    pin (A, B) { direction : input; capacitance : 1; }
    pin (S) { direction : output; function : "A !B + !A*B";
      timing () { related_pin : "A B"; cell_rise (scalar) { values ("50"); } } }
    pin (C) { direction : output; function : "(A & B)";
      timing () { related_pin : "A B"; cell_rise (scalar) { values ("30"); } } } }
  cell (FF) { area : 6;
    ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; clear : "!RN"; }
    pin (D) { direction : input;
      timing () { related_pin : CK; timing_type : setup_rising;
        rise_constraint (scalar) { values ("7"); } } }
    pin (CK) { direction : input; }
    pin (RN) { direction : input; }
    pin (QN) { direction : output; function : "IQN";
      timing () { related_pin : CK; timing_type : rising_edge;
        cell_rise (scalar) { values ("100"); } cell_fall (scalar) { values ("90"); } } } }
}
`;

export const OSU035 = '/usr/share/qflow/tech/osu035/osu035_stdcells.lib';
