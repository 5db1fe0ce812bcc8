export type RunStatus = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'CANCELLED';

/** Each allows all that those before it do. */
export const ROLES = ['read', 'write', 'admin'] as const;

export type Role = (typeof ROLES)[number];

interface OwnerColumns {
  owner: string;
  shared: number;
}

/** Times are milliseconds since 1970, flags are 0 or 1, and `_json` columns hold JSON text. */
export interface Tables {
  tokens: {
    id: string;
    hash: string;
    user_name: string;
    role: Role;
    created_at: number;
  };
  circuits: OwnerColumns & {
    id: string;
    name: string;
    summary_json: string;
    warnings_json: string;
    created_at: number;
  };
  circuit_files: {
    circuit_id: string;
    position: number;
    name: string;
    packed: number;
  };
  blobs: {
    id: string;
    circuit_id: string | null;
    run_id: string | null;
    name: string;
    size: number;
    created_at: number;
  };
  blob_pieces: {
    blob_id: string;
    /** Where in the blob its bytes begin. */
    start: number;
    bytes: Uint8Array;
  };
  cost_models: {
    owner: string;
    problem: string;
    id: string;
    version: number;
    summary: string;
    per_net: string | null;
    total: string | null;
    created_at: number;
  };
  /** An id is shared by one user at a time, in all its versions. */
  shared_cost_models: {
    problem: string;
    id: string;
    owner: string;
  };
  runs: OwnerColumns & {
    id: string;
    circuit_id: string;
    problem: string;
    algorithm: string;
    spec_json: string;
    needs_json: string;
    start_run_id: string | null;
    idempotency_key: string | null;
    request_hash: string;
    study_id: string | null;
    study_cell: number | null;
    status: RunStatus;
    /** Of the latest progress event. */
    sequence: number;
    attempts: number;
    resumed_from_seconds: number | null;
    cancel_requested: number;
    ending_json: string | null;
    warnings_json: string;
    created_at: number;
    started_at: number | null;
    finished_at: number | null;
  };
  run_checkpoints: {
    run_id: string;
    seconds: number;
    data_cbor: Uint8Array;
  };
  run_steering: {
    run_id: string;
    position: number;
    command_json: string;
    generation: number | null;
  };
  run_progress: {
    run_id: string;
    sequence: number;
    status: RunStatus;
    report_json: string;
  };
  run_traces: {
    run_id: string;
    trace_json: string;
  };
  solutions: {
    run_id: string;
    member: number;
    report_json: string;
  };
  studies: OwnerColumns & {
    id: string;
    name: string;
    design_json: string;
    cancelled: number;
    created_at: number;
  };
  flows: OwnerColumns & {
    id: string;
    circuit_id: string;
    name: string | null;
    steps_json: string;
    status: RunStatus;
    error_json: string | null;
    created_at: number;
    finished_at: number | null;
  };
}
