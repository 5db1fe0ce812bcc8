import { FIRST_EDITION } from '../../domain/reading.js';

/** Any one of the words, each of which is a regular expression. */
const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);

/** Those that add pins, functions or restrictions, and so change the cells that a netlist gets. */
const SINCE_SECOND_EDITION = anyOf(`
  include_file bus bundle ff_bank latch_bank table state_function internal_node clear_preset_var[12]
`);

const HONOURED = anyOf(`
  library define define_group delay_model time_unit capacitive_load_unit bus_naming_style voltage_map
  default_(input|output|inout)_pin_cap default_max_(capacitance|transition|fanout) default_fanout_load
  slew_derate_from_library slew_(lower|upper)_threshold_pct_(rise|fall)
  (input|output)_threshold_pct_(rise|fall) default_(intrinsic|slope)_(rise|fall)
  default_output_pin_(rise|fall)_res
  nom_(process|voltage|temperature) default_operating_conditions operating_conditions process voltage
  temperature k_(process|volt|temp)_\\w+
  lu_table_template variable_[123] index_[123] values type bit_(from|to|width) downto bus_type members
  cell area cell_footprint dont_use dont_touch pad_cell is_pad auxiliary_pad_cell is_isolation_cell
  is_level_shifter always_on retention_cell power_gating_cell switch_cell_type is_macro_cell
  clock_gating_integrated_cell pg_pin pg_type voltage_name
  ff latch statetable input_map next_state data_in clocked_on(_also)? enable(_also)? clear preset
  pin direction function three_state clock clock_gate_clock_pin (rise_|fall_)?capacitance fanout_load
  max_(capacitance|transition|fanout) min_pulse_width_(high|low) min_period
  timing related_pin related_bus_pins timing_type timing_sense when cell_(rise|fall)
  (rise|fall)_(transition|constraint|resistance) (intrinsic|slope)_(rise|fall)
`);

/** Power, noise, reliability, test and notes; and finer models of what the tables already say. */
const OF_NO_CONSEQUENCE = anyOf(`
  \\w*power\\w* \\w*leakage\\w* \\w*current\\w* \\w*noise\\w* \\w*ccs\\w* \\w*ecsm\\w* \\w*waveform\\w*
  \\w*wire_load\\w* \\w*receiver_cap\\w* \\w*ocv_\\w+ va_\\w+ \\w*electromigration em_\\w+ \\w*antenna\\w*
  intrinsic_parasitic (input|output)_(voltage|voltage_range|signal_level\\w*) \\w*_capacitance_range
  comment date revision technology library_features simulation in_place_swap_mode tree_type calc_mode
  (voltage|pulling_resistance|distance)_unit dist_conversion_factor default_threshold_voltage_group
  threshold_voltage_group \\w*connection_class default_(inout|output)_pin_(rise|fall)_res base_curves
  define_cell_area base_type data_type parameter[1-5] char_config sensitization\\w* wave_\\w+
  pin_name_map test_cell signal_type nextstate_type test_output_only single_bit_degenerate
  scan_(start|end)_pin\\w* memory memory_(read|write) interface_timing timing_model_type map_only
  preferred use_for_size_only user_function_class vhdl_name pad_type bond_pads is_physical_only
  is_(decap|filler|tap|clock)_cell level_shifter_\\w+ isolation_cell_\\w+ isolation_enable_condition
  is_isolated is_analog retention_(pin|condition) (clear|preset)_condition switch_(pin|function)
  pg_function user_pg_type physical_connection std_cell_main_rail related_(ground|bias|pg|output)_pin
  clock_gate_(enable|test|obs|out)_pin driver_type hysteresis slew_control pulling_resistance
  min_(capacitance|transition|fanout) pin_(equal|opposite) contention_condition x_function
  inverted_output dont_fault fault_model prefer_tied sdf_\\w+ default_timing when_(start|end)
  cell_description process_(label|corner) compact_lut_template drive_strength pad_drivers
  default_max_utilization (default_)?min_porosity routing_(layers|track) piece_type
  retain(ing)?_(rise|fall)(_slew)?
`);

export type Standing = 'honoured' | 'of no consequence' | 'unknown';

/** What becomes of an attribute or a group of this name, wherever it stands. */
export function standingOf(name: string, edition: number): Standing {
  if (SINCE_SECOND_EDITION.test(name))
    return edition === FIRST_EDITION ? 'of no consequence' : 'honoured';
  if (HONOURED.test(name)) return 'honoured';
  return OF_NO_CONSEQUENCE.test(name) ? 'of no consequence' : 'unknown';
}
