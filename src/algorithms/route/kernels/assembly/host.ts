// What `../../board.ts` gives each instance. The sizes are known before any array is made.
export declare const columns: i32;
export declare const rows: i32;
export declare const layers: i32;
export declare const netCount: i32;
export declare const pinCount: i32;
export declare function shouldStop(): bool;
/** 1 if the mesh has `closedVias`. */
export declare const hasClosedVias: i32;
