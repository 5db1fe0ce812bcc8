// What `../../packing/overlap-walk.ts` gives each instance, before any array is made.
export declare const blockCount: i32;
export declare const movableCount: i32;
/** Blocks and pads. */
export declare const cellCount: i32;
export declare const formCount: i32;
export declare const linkCount: i32;
/** The large nets of all blocks, each counted for every block on it, and the cells of those nets. */
export declare const tieCount: i32;
export declare const pinCount: i32;
export declare const roomWidth: f64;
export declare const roomHeight: f64;
/** The side of a square block of the mean area. */
export declare const meanSide: f64;
export declare const epsilon: f64;
export declare const seed: i32;
